//! Moving polynomials to the generators and the domain that other options ask for.

use crate::dynamic::Dynamic;
use crate::generators::Generators;
use crate::{Options, Poly};
use monic_domains::{Result, Ring};

impl Options {
    /// Whether reading with these options could not have given these generators and this domain.
    pub(crate) fn conflicts_with(&self, gens: &Generators, ring: &Dynamic) -> bool {
        self.gens.as_ref().is_some_and(|own| own != gens)
            || self.domain.as_ref().is_some_and(|own| own != ring)
            || self.ground.as_ref().is_some_and(|own| own != ring.ground())
            || self.field && !ring.is_field()
    }

    /// Moves polynomials in `gens` over `ring` to the generators and the domain that these options ask for.
    pub(crate) fn read_again(&self, polys: &[Poly], gens: &Generators, ring: &Dynamic) -> Result<Vec<Poly>> {
        let mut options = self.rounding_once();
        let taken = self.domain.as_ref().map_or(Vec::new(), Dynamic::symbols);
        options.gens.get_or_insert_with(|| gens.select(&|index| !taken.contains(&gens.names()[index])));
        match self.domain.as_ref().or(self.ground.as_ref()) {
            // Residues mean nothing in another characteristic.
            Some(target) if !ring.characteristic().is_zero() => drop(target.ground().unify(ring.ground())?),
            None if !matches!(ring.ground(), Dynamic::Integers(_) | Dynamic::Rationals(_)) && *ring != Dynamic::EX => {
                let wanted = options.gens.clone().unwrap_or_default();
                let ring = ring.without(&wanted)?.adjoin(&gens.without(&wanted), false)?;
                options.domain = Some(if self.field { ring.field()? } else { ring });
            }
            _ => {}
        }
        Poly::parallel(&polys.iter().map(|f| Ok(f.exact()?.to_expr())).collect::<Result<Vec<_>>>()?, &options)
    }
}
