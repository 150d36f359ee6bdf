//! The transfer function of a two-stage RC filter, by nodal analysis with symbolic parts.

use monic::{Matrix, Options, Poly, Result};

fn main() -> Result<()> {
    // Kirchhoff's current law at both nodes, for an input of 1 volt.
    let admittances: Matrix = "[[1/R1 + 1/R2 + s*C1, -1/R2], [-1/R2, 1/R2 + s*C2]]".parse()?;
    let currents: Matrix = "[[1/R1], [0]]".parse()?;
    let voltages = admittances.inverse()?.checked_mul(&currents)?;
    let gain = voltages.get(1, 0)?;
    println!("H(s) = {gain}");

    // With all parts equal to 1, the poles are exact.
    let mut denominator = Poly::new(&gain.denom().to_expr(), &Options::default())?;
    for part in ["R1", "R2", "C1", "C2"] {
        denominator = denominator.eval_in(part, monic::Expr::number(1))?;
    }
    assert_eq!(denominator.to_string(), "s**2 + 3*s + 1");
    for (pole, _) in denominator.roots()? {
        println!("pole at {pole}");
    }
    Ok(())
}
