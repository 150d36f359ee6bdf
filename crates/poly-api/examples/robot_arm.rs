//! Every pose in which a planar arm with two links reaches a target.
//!
//! The cosine and the sine of each joint's angle are unknowns, which makes the kinematics polynomial.

use monic::{Equations, Result, Solution};

const LINKS: [i32; 2] = [3, 2];

/// The angles of the shoulder and the elbow, in degrees, for each pose.
fn poses([x, y]: [i32; 2]) -> Result<Vec<[f64; 2]>> {
    let [upper, lower] = LINKS;
    let equations = [
        format!("{upper}*c1 + {lower}*(c1*c2 - s1*s2) = {x}"),
        format!("{upper}*s1 + {lower}*(s1*c2 + c1*s2) = {y}"),
        "c1^2 + s1^2 = 1".into(),
        "c2^2 + s2^2 = 1".into(),
    ];
    let angle = |pose: &Solution, sine: &str, cosine: &str| -> Result<f64> {
        Ok(pose.get(sine)?.to_f64()?.atan2(pose.get(cosine)?.to_f64()?).to_degrees())
    };
    let solutions = Equations::parse(&equations)?.with_real(true).solve()?;
    solutions.points().iter().map(|pose| Ok([angle(pose, "s1", "c1")?, angle(pose, "s2", "c2")?])).collect()
}

fn main() -> Result<()> {
    // Within reach the elbow may bend either way. At full stretch it cannot, and beyond that there is no pose.
    for (target, count) in [([2, 3], 2), ([3, 4], 1), ([4, 4], 0)] {
        let found = poses(target)?;
        println!("{target:?}: {found:.2?}");
        assert_eq!(found.len(), count);
    }
    Ok(())
}
