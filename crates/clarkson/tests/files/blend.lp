\ Two oils are blended, and the café sells what is left.
Maximize
 profit: 0.3 light + 0.2 heavy - 0.1 spare + 5
Subject To
 tank: light + heavy + spare = 4.1
 blend: 0.1 light - 0.2 heavy <= 0.05
 demand: 1 <= light + 3 heavy <= 9
Bounds
 light <= 3
 -1 <= spare <= 2.5e0
 heavy free
End
