use hf_types::*;

#[derive(Ranked, Finite)]
struct Float(f64);

#[derive(Ranked, Finite)]
struct FloatBesideAParameter<T>(T, f64);

#[derive(Ranked, Finite)]
struct OneFieldHasTooMany {
    fine: bool,
    wide: Option<(u32, u32, u32)>,
}

#[derive(Ranked, Finite)]
struct TooManyTogether(u32, u32, bool);

fn longest() -> usize {
    3
}

#[derive(Ranked, Finite)]
struct LateLen(#[ranked(len = 0..=longest())] Vec<bool>);

fn main() {}
