//! Between an `AnyValue` and each type of value. `read` lends it as the kind's input, converted if
//! it is another list. `write` lends it as the kind's buffer, in the variant that the kind gives,
//! and `own` finds that buffer if it is there.

use crate::AnyValue;
use alloc::vec::Vec;
use hf_bits::internal::{memory, size};
use hf_bits::{Error, Fault, Limit, Limits, Natural, Result};

/// The elements of any list, each through `convert`, which is also given its position.
fn converted<N: Natural, E>(
    value: &AnyValue<N>,
    limits: &Limits,
    convert: impl Fn(N, usize) -> Result<E>,
) -> Result<Vec<E>> {
    let elements = value.elements().ok_or_else(|| unexpected("expected a list"))?;
    let (mut list, (length, _)) = (Vec::new(), elements.size_hint());
    limits.check(Limit::Elements, length as u64)?;
    memory::reserve(&mut list, length)?;
    for element in elements {
        list.push(convert(element, list.len())?);
    }
    Ok(list)
}

fn unexpected(expected: &'static str) -> Error {
    Fault::Other(expected).into()
}

macro_rules! lending {
    ($lending:ident, $variant:ident, $type:ty, |$value:pat_param, $limits:pat_param| $convert:expr) => {
        pub(crate) mod $lending {
            use super::*;

            #[inline]
            pub(crate) fn own<N>(value: &AnyValue<N>) -> Option<&$type> {
                if let AnyValue::$variant(own) = value { Some(own) } else { None }
            }

            /// Apart from `read`, which is compiled for each kind.
            fn convert<N: Natural>($value: &AnyValue<N>, $limits: &Limits) -> Result<$type> {
                $convert
            }

            #[inline]
            pub(crate) fn read<N: Natural>(
                value: &AnyValue<N>,
                limits: &Limits,
                rank: impl FnOnce(&$type) -> Result<N>,
            ) -> Result<N> {
                let other: $type;
                rank(if let Some(own) = own(value) {
                    own
                } else {
                    other = convert(value, limits)?;
                    &other
                })
            }

            #[inline]
            pub(crate) fn write<N: Natural, R>(
                value: &mut AnyValue<N>,
                fill: impl FnOnce(&mut $type) -> R,
            ) -> R {
                loop {
                    match value {
                        AnyValue::$variant(own) => return fill(own),
                        _ => *value = AnyValue::$variant(Default::default()),
                    }
                }
            }
        }
    };
}

lending!(indexes, Indexes, Vec<usize>, |value, limits| converted(value, limits, to_index));
lending!(words, Words, Vec<u64>, |value, limits| {
    converted(value, limits, |element, _| size::bit_position(&element, limits))
});
lending!(naturals, Numbers, Vec<N>, |value, limits| converted(value, limits, |own, _| Ok(own)));
lending!(numbers, Number, N, |_, _| Err(unexpected("expected one number")));
lending!(texts, Text, alloc::string::String, |_, _| Err(unexpected("expected a string")));
lending!(trees, Tree, hf_hered::Tree, |_, _| Err(unexpected("expected a tree")));

#[expect(clippy::needless_pass_by_value, reason = "as `converted` gives it")]
fn to_index(element: impl Natural, position: usize) -> Result<usize> {
    let index = element.to_word().and_then(|word| usize::try_from(word).ok());
    index.ok_or_else(|| Fault::Other("an element is too large to be an index").at(position))
}

pub(crate) mod pairs {
    use super::{AnyValue, Fault, Limits, Natural, Result, naturals};

    pub(crate) fn own<N>(_: &AnyValue<N>) -> Option<&(N, N)> {
        None
    }

    #[inline]
    pub(crate) fn read<N: Natural>(
        value: &AnyValue<N>,
        limits: &Limits,
        rank: impl FnOnce(&(N, N)) -> Result<N>,
    ) -> Result<N> {
        naturals::read(value, limits, |list| match &list[..] {
            [x, y] => rank(&(x.clone(), y.clone())),
            _ => Err(Fault::Length { expected: 2, found: list.len() }.into()),
        })
    }

    #[inline]
    pub(crate) fn write<N: Natural, R>(
        value: &mut AnyValue<N>,
        fill: impl FnOnce(&mut (N, N)) -> R,
    ) -> R {
        naturals::write(value, |list| {
            let y = list.pop().unwrap_or_default();
            let mut pair = (list.pop().unwrap_or_default(), y);
            let result = fill(&mut pair);
            list.clear();
            list.extend(<[N; 2]>::from(pair));
            result
        })
    }
}
