* Two oils are blended, and the café sells what is left.
NAME          BLEND
OBJSENSE
    MAX
ROWS
 N  profit
 E  tank
 L  blend
 G  demand
COLUMNS
    light     profit             0.3   tank                 1
    light     blend              0.1   demand               1
    heavy     profit             0.2   tank                 1
    heavy     blend             -0.2   demand               3
    spare     profit            -0.1   tank                 1
RHS
    RHS       profit              -5   tank               4.1
    RHS       blend             0.05   demand               1
RANGES
    RNG       demand               8
BOUNDS
 UP BND       light                3
 FR BND       heavy
 LO BND       spare               -1
 UP BND       spare            2.5e0
ENDATA
