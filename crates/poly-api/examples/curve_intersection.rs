//! Where a circle meets a lemniscate. Floating point would turn each tangency into two points, or none.

use monic::{Equations, Result};

fn main() -> Result<()> {
    let lemniscate = "(x^2 + y^2)^2 = 2*(x^2 - y^2)";
    for (circle, count, multiplicity) in [("x^2 + y^2 = 1", 4, 1), ("x^2 + y^2 = 2", 2, 2)] {
        println!("{circle}:");
        let solutions = Equations::parse(&[lemniscate, circle])?.with_real(true).solve()?;
        assert_eq!(solutions.points().len(), count);
        for point in solutions.points() {
            let contact = if point.multiplicity() > 1 { "touches" } else { "crosses" };
            println!("  {contact} at ({}, {})", point.get("x")?.to_expr()?, point.get("y")?.to_expr()?);
            assert_eq!(point.multiplicity(), multiplicity);
        }
    }
    Ok(())
}
