//! The largest ball inside a polytope: here, the incircle of the 3-4-5 triangle.

use clarkson::{Options, Outcome, Problem};

/// Each face is `normal · x ≤ offset`.
const FACES: [([f64; 2], f64); 3] = [([-1.0, 0.0], 0.0), ([0.0, -1.0], 0.0), ([3.0, 4.0], 12.0)];

fn main() -> anyhow::Result<()> {
    // The variables are the centre and the radius. The centre stays a radius inside each face.
    let mut lp = Problem::maximize(&[0.0, 0.0, 1.0])?;
    for ([a, b], offset) in FACES {
        lp.constrain(&[a, b, a.hypot(b)], ..=offset)?;
    }
    lp.constrain(&[0.0, 0.0, 1.0], 0.0..)?;
    match lp.solve(&Options::default())? {
        Outcome::Optimal(ball) => println!(
            "radius {} at {:?}, touching the faces {:?}",
            ball.exact()[2],
            &ball.x()[..2],
            ball.basis()
        ),
        Outcome::Infeasible(proof) => {
            println!("the polytope is empty: the rows {:?} conflict", proof.rows())
        }
        Outcome::Unbounded(ray) => {
            println!("balls grow without limit along {:?}", &ray.direction()[..2])
        }
    }
    Ok(())
}
