//! Compares random parameter spaces with the naive model, which evaluates every constraint on every
//! point of the grid.
//!
//! The spaces mix integers, floats, strings, absent parameters and divisions by zero. Some have a long
//! range, so that the compiler decides whole runs of values from their bounds.

use super::laws::expect;
use super::{Effort, Report};
use crate::model::formulas::{Configuration, Formula, NaiveSpace, Scalar};
use crate::random::Random;
use hf_bits::{Error, Ranking};
use hf_space::{Parameter, Setting, Space, SpaceBuilder};

pub(super) fn check(effort: Effort, random: &mut Random, report: &mut Report) {
    for _ in 0..if effort == Effort::Full { 40_000 } else { 1500 } {
        let mut generator = Generator { random, parameters: 0 };
        let model = generator.space();
        let filter = generator.test(2);
        if let Some(expected) = model.configurations() {
            let outcome = compare(&model, &expected, &filter, random);
            let described = outcome.map_err(|mismatch| format!("{}: {mismatch}", describe(&model)));
            report.record_outcome(
                "random spaces",
                "u64",
                expected.len().max(1).ilog2().into(),
                described,
            );
        }
    }
}

fn describe(model: &NaiveSpace) -> String {
    let parameter = |(values, condition): &(Vec<Scalar>, Option<Formula>)| {
        format!("{values:?} when {:?}", condition.as_ref().map(Formula::to_string))
    };
    let constraints = Vec::from_iter(model.constraints.iter().map(Formula::to_string));
    format!("{:?} with {constraints:?}", Vec::from_iter(model.parameters.iter().map(parameter)))
}

#[expect(clippy::cast_possible_truncation, reason = "an `Int` is a small whole number")]
fn setting(value: Scalar) -> Setting {
    match value {
        Scalar::Int(number) => (number as i64).into(),
        Scalar::Float(number) => number.into(),
        Scalar::Text(text) => text.into(),
        Scalar::None => Setting::NONE,
    }
}

/// A builder with the parameters of the model. A long list of values is a range half of the time.
fn with_parameters<'a>(model: &NaiveSpace, random: &mut Random) -> SpaceBuilder<'a> {
    let mut builder = Space::builder();
    for (index, (values, condition)) in model.parameters.iter().enumerate() {
        let (name, settings) =
            (format!("p{index}"), Vec::from_iter(values.iter().copied().map(setting)));
        let parameter = match Vec::from_iter(settings.iter().filter_map(Setting::as_int))[..] {
            [first, second, .., last] if values.len() > 10 && random.below(2) == 0 => {
                Parameter::range(&name, first, last, second - first)
            }
            _ => Parameter::list(&name, settings),
        };
        let condition = condition.as_ref().map(Formula::to_string);
        builder = builder.parameter(condition.iter().fold(parameter, |it, text| it.when(text)));
    }
    builder
}

fn positions(configuration: &Configuration) -> Vec<usize> {
    configuration.iter().map(|position| position.unwrap_or(0)).collect()
}

fn compare(
    model: &NaiveSpace,
    expected: &[(Configuration, bool)],
    filter: &Formula,
    random: &mut Random,
) -> Result<(), String> {
    let constrained =
        |builder: SpaceBuilder<'static>, it: &Formula| builder.constraint(&it.to_string());
    let built = model.constraints.iter().fold(with_parameters(model, random), constrained).build();
    if let Some((first, _)) = expected.iter().find(|(_, raises)| *raises) {
        let shown = built.err().and_then(|error| Some(error.raised()?.positions.clone()));
        let marked = Vec::from_iter(first.iter().map(|position| position.unwrap_or(usize::MAX)));
        return expect("the first configuration that raises", &shown, &Some(marked));
    }
    let (space, all) =
        (built.map_err(|it| it.to_string())?, Vec::from_iter(expected.iter().map(|it| &it.0)));
    same_configurations(&space, &all)?;
    expect("whether it is said to be empty", &space.why_empty().is_some(), &all.is_empty())?;
    for (index, (values, _)) in model.parameters.iter().enumerate() {
        let count = |position| all.iter().filter(|it| it[index] == Some(position)).count() as u64;
        expect(
            "counts",
            &space.counts(&format!("p{index}")),
            &Ok((0..values.len()).map(count).collect()),
        )?;
    }
    for _ in 0..all.len().min(3) {
        let centre = all[random.below(all.len())];
        let differs =
            |(a, b): (&Option<usize>, &Option<usize>)| a.zip(*b).is_some_and(|(a, b)| a != b);
        let near = all
            .iter()
            .filter(|it| it.iter().zip(centre).filter(|&pair| differs(pair)).count() == 1);
        expect(
            "neighbors",
            &space.neighbors(&positions(centre)),
            &Ok(near.map(|it| positions(it)).collect()),
        )?;
        let values = model.values(centre).into_iter().map(|value| value.map(setting));
        expect("settings", &space.settings(&positions(centre)), &Ok(values.collect()))?;
        let round_trip = space
            .configuration_to_json(&positions(centre))
            .and_then(|json| space.configuration_from_json(&json));
        expect("JSON", &round_trip, &Ok(positions(centre)))?;
    }
    // A random point of the grid is refused exactly if it is not listed, and with a known reason.
    let point = Vec::from_iter(model.parameters.iter().map(|it| random.below(it.0.len().max(1))));
    let listed = all.iter().position(|it| positions(it) == point).map(|rank| rank as u64);
    let ranked = space.rank::<u64>(&point);
    expect("the rank of a random point", &ranked.clone().ok(), &listed)?;
    let is_vague = ranked.is_err_and(|error| error.to_string().contains("the constraints exclude"));
    expect("whether its error is vague", &is_vague, &false)?;

    let truths: Result<Vec<_>, _> = all.iter().map(|it| filter.truth(&model.values(it))).collect();
    if let Ok(truths) = truths {
        let kept =
            all.iter().zip(truths).filter(|(_, truth)| *truth == Some(true)).map(|(it, _)| *it);
        let kept = Vec::from_iter(kept);
        let as_function = with_function(model, random).map_err(|error| error.to_string())?;
        same_configurations(&as_function, &all)?;
        for base in [space, as_function] {
            let filtered =
                base.filter(&filter.to_string()).map_err(|error| format!("{filter}: {error}"))?;
            same_configurations(&filtered, &kept)
                .map_err(|mismatch| format!("{filter}: {mismatch}"))?;
        }
    }
    Ok(())
}

/// The same space, with its first constraint as a function if no parameter can be absent.
fn with_function(model: &NaiveSpace, random: &mut Random) -> Result<Space, Error> {
    let mut builder = with_parameters(model, random);
    for (index, constraint) in model.constraints.iter().enumerate() {
        if index > 0 || model.parameters.iter().any(|(_, condition)| condition.is_some()) {
            builder = builder.constraint(&constraint.to_string());
            continue;
        }
        // The names are in reverse, to check that the function gets its arguments in its own order.
        let names = (0..model.parameters.len()).rev().map(|index| format!("p{index}"));
        builder = builder.constraint_fn(names, |settings| {
            let value = |(own, given): (&(Vec<Scalar>, _), &Setting)| {
                own.0.iter().copied().find(|&value| setting(value) == *given)
            };
            let values =
                Vec::from_iter(model.parameters.iter().zip(settings.iter().rev()).map(value));
            constraint.truth(&values) == Ok(Some(true))
        });
    }
    Ok(builder.build()?)
}

fn same_configurations(space: &Space, all: &[&Configuration]) -> Result<(), String> {
    expect("the count", &space.count(), &Ok(all.len() as u64))?;
    for (rank, configuration) in (0u64..).zip(all) {
        expect("a configuration", &space.unrank(&rank), &Ok(positions(configuration)))?;
        expect("its rank", &space.rank(&positions(configuration)), &Ok(rank))?;
    }
    expect("past the end", &space.unrank(&(all.len() as u64)), &Err(Error::OutOfRange))
}

struct Generator<'a> {
    random: &'a mut Random,
    /// How many parameters a formula can name.
    parameters: usize,
}

impl Generator<'_> {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.below(choices.len())]
    }

    fn integer(&mut self, range: std::ops::Range<i16>) -> f64 {
        self.pick(&Vec::from_iter(range)).into()
    }

    fn scalar(&mut self, is_plain: bool) -> Scalar {
        match self.random.below(if is_plain { 1 } else { 8 }) {
            4 | 5 => Scalar::Float(self.integer(-12..13) / 4.0 + 0.0),
            6 => Scalar::Text(self.pick(&["", "a", "b"])),
            7 => self.pick(&[Scalar::None, Scalar::Float(0.1), Scalar::Float(-2.7)]),
            _ => Scalar::Int(self.integer(-4..9)),
        }
    }

    fn space(&mut self) -> NaiveSpace {
        let (mut parameters, mut points) = (Vec::new(), 1);
        for _ in 0..self.random.below(7) {
            let mut values = Vec::new();
            if points < 30 && self.random.below(4) == 0 {
                let (first, step) =
                    (self.integer(-40..20), self.pick(&[1.0, 1.0, 3.0, -1.0, -2.0]));
                let length = self.pick(&[17, 30, 70u8]);
                values.extend((0..length).map(|i| Scalar::Int(first + step * f64::from(i))));
            }
            let (is_plain, most) = (self.random.below(4) > 0, if points > 500 { 2 } else { 5 });
            let length = if values.is_empty() && self.random.below(50) > 0 {
                1 + self.random.below(most)
            } else {
                0
            };
            for _ in 0..length {
                let value = self.scalar(is_plain);
                values.extend((!values.contains(&value)).then_some(value));
            }
            points *= values.len().max(1);
            let condition = (self.random.below(6) == 0).then(|| self.test(1));
            parameters.push((values, condition));
            self.parameters += 1;
        }
        let constraints = (0..self.random.below(4)).map(|_| self.test(2)).collect();
        NaiveSpace { parameters, constraints }
    }

    fn chain(
        &mut self,
        operators: &[&'static str],
        most: usize,
        mut operand: impl FnMut(&mut Self) -> Formula,
    ) -> Formula {
        let first = operand(self).into();
        let rest = (0..=self.random.below(most)).map(|_| (self.pick(operators), operand(self)));
        Formula::Chain(first, rest.collect())
    }

    /// A formula that is mostly a truth value.
    fn test(&mut self, depth: usize) -> Formula {
        match self.random.below(if depth == 0 { 7 } else { 12 }) {
            0 if self.parameters > 0 => Formula::Present(self.random.below(self.parameters)),
            1 => {
                let list = Vec::from_iter((0..self.random.below(4)).map(|_| self.term(0)));
                Formula::In(self.term(depth).into(), list)
            }
            7..=9 => {
                let operator = self.pick(&["and", "or", "or"]);
                self.chain(&[operator], 2, |this| this.test(depth - 1))
            }
            10 => Formula::Unary("not", self.test(depth - 1).into()),
            11 => self.term(depth),
            _ => {
                let most = self.pick(&[1, 1, 2]);
                self.chain(&["==", "!=", "!=", "<", "<=", ">", ">="], most, |this| this.term(depth))
            }
        }
    }

    /// A formula that is mostly a number.
    fn term(&mut self, depth: usize) -> Formula {
        let operand = |this: &mut Self| this.term(depth - 1);
        match self.random.below(if depth == 0 { 4 } else { 16 }) {
            1..=3 if self.parameters > 0 => Formula::Parameter(self.random.below(self.parameters)),
            4..=6 => self.chain(&["+", "+", "-"], 3, operand),
            7 | 8 => self.chain(&["*"], 2, operand),
            9 | 10 => self.chain(&["*", "/", "//", "%", "%"], 2, operand),
            11 => self.chain(&["**"], 1, |this| this.term(0)),
            12 => Formula::Unary(self.pick(&["-", "abs"]), operand(self).into()),
            13 => {
                let arguments =
                    Vec::from_iter((0..2 + self.random.below(2)).map(|_| operand(self)));
                Formula::Call(self.pick(&["min", "max"]), arguments)
            }
            14 => Formula::If([operand(self), self.test(depth - 1), operand(self)].into()),
            15 => self.test(depth - 1),
            _ => {
                let is_plain = self.random.below(5) > 0;
                Formula::Constant(self.scalar(is_plain))
            }
        }
    }
}
