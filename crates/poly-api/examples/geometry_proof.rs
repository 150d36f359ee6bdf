//! Proves that the altitudes of a triangle meet in one point, by a Gröbner basis.
//!
//! The corners are (0, 0), (b, 0) and (p, q). A claim follows from the hypotheses if it lies in their ideal.

use monic::{Options, Poly, Result};

fn main() -> Result<()> {
    // With the corners as parameters, the proof holds for every triangle that is not degenerate.
    let options = Options::builder().names(&["x", "y"]).field(true).build()?;
    let on_two_altitudes = ["b*(x - p)".parse()?, "(p - b)*x + q*y".parse()?];
    let basis = monic::groebner(&on_two_altitudes, &options)?;
    for equation in basis.polys()? {
        println!("{equation} = 0");
    }

    let on_third_altitude: Poly = "p*(x - b) + q*y".parse()?;
    let on_a_median: Poly = "q*x - (p + b)*y".parse()?;
    assert!(basis.contains(&on_third_altitude)?);
    assert!(!basis.contains(&on_a_median)?);
    println!("The third altitude passes through that point too.");
    Ok(())
}
