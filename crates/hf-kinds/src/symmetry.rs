//! The methods of `AnyKind` for classes under a group of symmetries.

use crate::catalogue::Typed;
use crate::parameters::Parameters;
use crate::{AnyKind, Entry};
use hf_bits::{Fault, Result};
use hf_symmetry::{Classes, SymmetryGroup, UpTo};

impl AnyKind {
    /// Returns the kind whose values are the [`Classes`] of this kind's values under `group`.
    ///
    /// ```
    /// use hf_kinds::{AnyKind, Ranking};
    ///
    /// let tables = "perm:6".parse::<AnyKind>()?.up_to("dihedral:6".parse()?)?;
    /// assert_eq!(tables.count(), Ok(60u64));
    /// assert_eq!(tables.to_string(), "perm:6 --symmetry dihedral:6");
    /// # Ok::<(), hf_kinds::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Invalid`](crate::Error::Invalid) unless this kind is `multiperm`, `perm:N` or `product`, and
    /// `group` suits its points.
    pub fn up_to(&self, group: SymmetryGroup) -> Result<Self> {
        let classes = match &self.typed {
            Typed::MultiPerm(kind) => kind.up_to(group),
            Typed::Perm(kind) => kind.up_to(group),
            Typed::Product(kind) => kind.up_to(group),
            Typed::WideProduct(_) => {
                Err(Fault::Other("a product with a symmetry needs bounds that fit a machine word")
                    .into())
            }
            Typed::Classes(_) => Err(Fault::Other("this kind already has a symmetry").into()),
            _ => Err(Fault::Other("only multiperm, perm:N and product take a symmetry").into()),
        };
        let parameters = Parameters::Classes(self.parameters.sizes().into(), classes?.into());
        let mut kind = Self::new(&Entry::CLASSES, &parameters, 0)
            .ok_or(Fault::Other("the catalogue has no classes"))?;
        kind.entry = self.entry;
        Ok(kind)
    }

    /// Not public API. Whether this is a kind that `up_to` applies to.
    #[doc(hidden)]
    #[must_use]
    pub fn takes_symmetry(&self) -> bool {
        matches!(
            self.typed,
            Typed::MultiPerm(_) | Typed::Perm(_) | Typed::Product(_) | Typed::WideProduct(_)
        )
    }

    /// Returns the classes, if this kind has a symmetry.
    #[must_use]
    pub fn classes(&self) -> Option<&Classes> {
        if let Typed::Classes(classes) = &self.typed { Some(classes) } else { None }
    }
}
