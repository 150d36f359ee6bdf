//! Systems that are built from their solutions, all of which `solve` must find, and no other.

use crate::expr;
use crate::numerical::{Number, value};
use monic::domains::SeededRng;
use monic::{Equations, Expr, Options, Solution};
use proptest::prelude::*;

/// What the coordinates are made of, besides integers.
const INGREDIENTS: [&str; 9] = ["1/3", "sqrt(2)", "I", "2^(1/3)", "pi", "a", "exp(a/2)", "sin(a)", "sqrt(a)"];
const PARAMETER: [(&str, Number); 1] = [("a", Number(0.83, 0.41))];

fn numerical(solution: &Solution) -> Vec<Number> {
    let number = |coordinate: monic::Coordinate<'_>| match coordinate.to_complex_f64() {
        Ok([re, im]) => Number(re, im),
        Err(_) => value(&coordinate.to_expr().unwrap(), &PARAMETER),
    };
    solution.values().map(number).collect()
}

proptest! {
    #[test]
    fn planted_solutions_are_all_found(seed: u64, ingredient in prop::sample::select(&INGREDIENTS[..])) {
        let mut rng = SeededRng::new(seed);
        let mut coordinate = |offset: i64| format!("({offset} + ({})*{ingredient})", rng.integer(2));
        // The first value of u is a double root. Each u has two values of v, and x = u + v, y = u − 2·v.
        let us = [(coordinate(-20), 2), (coordinate(20), 1)];
        let vs = [coordinate(50), coordinate(-50)];
        let [u, v] = ["((2*x + y)/3)", "((x - y)/3)"];
        let first = format!("({u} - {})^2*({u} - {})", us[0].0, us[1].0);
        let second = format!("({v} - {})*({v} - {} - {u})", vs[0], vs[1]);
        let system = [format!("{first} + x*{second}"), format!("{second}/(y - 1000)")].map(|text| expr(&text));
        let options = Options::builder().names(&["x", "y"]).build().unwrap();
        let solutions = Equations::new(&system, &options).unwrap().solve().unwrap();

        prop_assert_eq!(solutions.points().len(), 4);
        for (u, multiplicity) in &us {
            for v in [vs[0].clone(), format!("({} + {u})", vs[1])] {
                let point: [Expr; 2] = [format!("{u} + {v}"), format!("{u} - 2*{v}")].map(|text| expr(&text));
                let is_there = |found: &&Solution| {
                    numerical(found).iter().zip(&point).all(|(own, planted)| own.is_near(value(planted, &PARAMETER)))
                };
                prop_assert_eq!(solutions.points().iter().find(is_there).map(Solution::multiplicity), Some(*multiplicity));
            }
        }
    }
}
