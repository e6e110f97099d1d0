//! A named list of values. A value is known by its *position* in that list.

use crate::expression::{Binary, Value};
use crate::messages::{clipped, invalid, quoted};
use crate::setting::Setting;
use alloc::string::{String, ToString};
use alloc::{format, sync::Arc, vec::Vec};
use core::hash::{Hash, Hasher};
use hashbrown::HashMap;
use hf_bits::Result;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// The position of an absent parameter inside this crate. The public methods give it as 0.
pub const ABSENT: usize = usize::MAX;

/// One parameter of a [`Space`](crate::Space): a name, and the values that the parameter can have.
///
/// ```
/// use hf_space::{Parameter, Setting};
///
/// let tile = Parameter::list("tile", [2, 4, 8]).when("layout == 'tiles'");
/// assert_eq!((tile.name(), tile.len()), ("tile", 3));
/// assert_eq!(tile.position(&Setting::from(8)), Some(2));
///
/// // A range is never listed, so it can be very long.
/// let even = Parameter::range("seed", 0, 2_000_000_000, 2);
/// assert_eq!(even.setting(500), Some(Setting::from(1000)));
/// ```
///
/// A mistake in a parameter, such as a repeated value, is reported when the space is built.
#[derive(Clone, Debug)]
pub struct Parameter {
    name: Arc<str>,
    values: Values,
    pub(crate) condition: Option<Arc<str>>,
    pub(crate) is_optional: bool,
    /// What is wrong with the values, and the rest of that message.
    mistake: Option<(&'static str, String)>,
}

#[derive(Clone, Debug)]
enum Values {
    /// With the position of each value's exact key.
    List(Arc<[Setting]>, Arc<HashMap<Setting, usize>>),
    /// The first value, the step and the length.
    Range(Value, Value, usize),
    /// So many values that only the caller knows.
    Opaque(usize),
}

impl Parameter {
    fn new(name: &str, values: Values, mistake: Option<(&'static str, String)>) -> Self {
        Self { name: name.into(), values, condition: None, is_optional: false, mistake }
    }

    /// A parameter with these values, in this order. They have to be different from each other.
    pub fn list<S: Into<Setting>>(name: &str, values: impl IntoIterator<Item = S>) -> Self {
        let settings: Arc<[Setting]> = values.into_iter().map(Into::into).collect();
        let (mut positions, mut mistake) = (HashMap::with_capacity(settings.len()), None);
        for (position, setting) in settings.iter().enumerate() {
            let first = *positions.entry(setting.key(true)).or_insert(position);
            if first != position && mistake.is_none() && *setting != Setting::OPAQUE {
                let value = clipped(&setting.to_string());
                let places = format!(": {value} is at the positions {first} and {position}");
                mistake = Some(("a value is repeated", places));
            }
        }
        Self::new(name, Values::List(settings, positions.into()), mistake)
    }

    /// A parameter with the integers `from`, `from + step` and so on, up to and including `to`. The
    /// step can be negative.
    #[must_use]
    pub fn range(name: &str, from: i64, to: i64, step: i64) -> Self {
        Self::long_range(name, [from, to, step].map(Setting::from))
    }

    /// Not public API. [`range`](Self::range) with integers of any size.
    #[doc(hidden)]
    #[must_use]
    pub fn long_range(name: &str, from_to_step: [Setting; 3]) -> Self {
        let refused = |reason| Self::new(name, Values::Opaque(0), Some((reason, String::new())));
        if let Some(reason) = from_to_step.iter().find_map(|number| number.operand().err()) {
            return refused(reason);
        }
        let [from, to, step] =
            from_to_step.map(|it| it.integer().map_or(BigInt::ZERO, Value::to_integer));
        if step.is_zero() {
            return refused("a range cannot have the step 0");
        }
        let length = ((to - &from).div_floor(&step) + 1u8).max(BigInt::ZERO).to_usize();
        match length.filter(|&length| length < ABSENT) {
            Some(length) => Self::new(name, Values::Range(from.into(), step.into(), length), None),
            None => refused("there are too many values to number with a machine integer"),
        }
    }

    /// Not public API. A parameter with `length` values that no expression reads.
    #[doc(hidden)]
    #[must_use]
    pub fn opaque(name: &str, length: usize) -> Self {
        Self::new(name, Values::Opaque(length.min(ABSENT - 1)), None)
    }

    /// The same parameter, present only in the configurations for which `condition` is true. The
    /// condition is an expression that names only earlier parameters.
    #[must_use]
    pub fn when(self, condition: &str) -> Self {
        Self { condition: Some(condition.into()), is_optional: true, ..self }
    }

    /// The name.
    #[must_use]
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of values.
    #[must_use]
    pub fn len(&self) -> usize {
        match &self.values {
            Values::List(settings, _) => settings.len(),
            Values::Range(.., length) | Values::Opaque(length) => *length,
        }
    }

    /// Whether there are no values.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The value at a position, or `None` if the position is not below [`len`](Self::len).
    #[must_use]
    pub fn setting(&self, position: usize) -> Option<Setting> {
        (position < self.len()).then(|| match &self.values {
            Values::List(settings, _) => settings[position].clone(),
            Values::Range(..) => Setting::of(self.operand(position)),
            Values::Opaque(_) => Setting::OPAQUE,
        })
    }

    /// The position of a value. If no value has the same type as `setting`, an equal number of
    /// another type is found, so `2.0` finds `2`.
    #[must_use]
    pub fn position(&self, setting: &Setting) -> Option<usize> {
        match &self.values {
            Values::List(settings, positions) => {
                positions.get(&setting.key(true)).copied().or_else(|| {
                    let key = setting.key(false);
                    settings.iter().position(|own| own.key(false) == key)
                })
            }
            Values::Range(first, step, length) => {
                let distance = Binary::Subtract.apply(setting.key(false).integer()?, first).ok()?;
                let is_on_step = !Binary::Modulo.apply(&distance, step).ok()?.is_true();
                let position = Binary::FloorDivide.apply(&distance, step).ok()?.to_integer();
                position.to_usize().filter(|position| is_on_step && position < length)
            }
            Values::Opaque(_) => None,
        }
    }

    pub(crate) fn is_optional(&self) -> bool {
        self.is_optional
    }

    pub(crate) fn check(&self) -> Result<()> {
        let Some((reason, detail)) = &self.mistake else { return Ok(()) };
        Err(invalid(reason, format!(" in the parameter {}{detail}", quoted(&self.name))))
    }

    /// Why an expression cannot read the values, if it cannot.
    pub(crate) fn unreadable(&self) -> Option<&'static str> {
        match &self.values {
            Values::List(settings, _) => settings.iter().find_map(|it| it.operand().err()),
            Values::Range(..) | Values::Opaque(0) => None,
            Values::Opaque(_) => Setting::OPAQUE.operand().err(),
        }
    }

    /// What an expression sees of the value at a position. An unreadable value gives `None`, which
    /// only `present` can ask for.
    #[inline]
    pub(crate) fn operand(&self, position: usize) -> Value {
        match &self.values {
            Values::List(settings, _) => settings[position].operand().unwrap_or(Value::None),
            Values::Range(first, step, _) => {
                if let (&Value::Int(first), &Value::Int(step)) = (first, step)
                    && let Some(offset) =
                        position.try_into().ok().and_then(|it| step.checked_mul(it))
                    && let Some(value) = first.checked_add(offset)
                {
                    return Value::Int(value);
                }
                (first.to_integer() + step.to_integer() * position).into()
            }
            Values::Opaque(_) => Value::None,
        }
    }

    /// Positions of a run that are sure to include those of its least and its greatest value.
    pub(crate) fn extremes(
        &self,
        first: usize,
        length: usize,
    ) -> impl Iterator<Item = usize> + use<> {
        let is_list = matches!(self.values, Values::List(..));
        (first..first + length).step_by(if is_list { 1 } else { length.max(2) - 1 })
    }

    /// Appends the parameter as the member of `"parameters"` in the JSON form of a space.
    pub(crate) fn write(&self, text: &mut String) {
        let condition = self.condition.as_deref().map(|condition| ("when", condition.into()));
        let members = match &self.values {
            Values::Range(first, step, length @ 1..) => {
                let numbers =
                    [first.clone(), self.operand(length - 1), step.clone()].map(Setting::of);
                let kept = if *step == Value::Int(1) { 2 } else { 3 };
                Vec::from_iter(["from", "to", "step"].into_iter().zip(numbers).take(kept))
            }
            values => {
                let settings =
                    if let Values::List(all, _) = values { all.clone() } else { [].into() };
                if condition.is_none() {
                    return Setting::array(settings).write(text);
                }
                [("values", Setting::array(settings))].into()
            }
        };
        crate::setting::write_object(members.into_iter().chain(condition), text);
    }
}

/// Two parameters are equal if they have the same name, values and condition.
impl PartialEq for Parameter {
    fn eq(&self, other: &Self) -> bool {
        // Two ranges that start alike go on alike.
        let is_listed = [self, other].iter().any(|it| matches!(it.values, Values::List(..)));
        let compared = if is_listed { self.len() } else { self.len().min(2) };
        (&self.name, &self.condition, self.len()) == (&other.name, &other.condition, other.len())
            && (0..compared).all(|position| self.setting(position) == other.setting(position))
    }
}

impl Eq for Parameter {}

impl Hash for Parameter {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.name, self.len(), self.setting(0)).hash(state);
    }
}
