use hf_types::*;

#[derive(Ranked)]
struct Unknown(#[ranked(max = 3)] u8);

#[derive(Ranked)]
struct NoValue(#[ranked(range)] u8);

#[derive(Ranked)]
struct Twice(#[ranked(range = 0..2, range = 0..3)] u8);

#[derive(Ranked)]
struct Both(#[ranked(range = 0..2, with = Sets)] u8);

#[derive(Ranked)]
struct NoProxy(#[ranked(from = f32::from_bits)] f32);

#[derive(Ranked)]
enum OnAVariant {
    #[ranked(range = 0..2)]
    Level(u8),
}

#[derive(Ranked)]
struct RangeOfAList(#[ranked(range = 0..2)] Vec<u8>);

#[derive(Ranked)]
struct KindOfSigned(#[ranked(with = Permutations::of(2))] [i8; 2]);

struct Plain;

#[derive(Ranked)]
struct ValuesWithoutClone(#[ranked(values = [Plain])] Plain);

#[derive(Ranked)]
struct ValuesOfOneThread(#[ranked(values = ["a"])] std::rc::Rc<str>);

#[derive(Ranked)]
struct ToByValue(#[ranked(via = u64, to = f64::to_bits, from = f64::from_bits)] f64);

#[derive(Ranked)]
struct FromOfAnother(#[ranked(via = u64, to = |x| x.to_bits(), from = f32::from_bits)] f64);

#[derive(Ranked)]
struct OnlyTo(#[ranked(via = u64, to = |x| x.to_bits())] f64);

#[derive(Ranked)]
struct OnlyFrom(#[ranked(via = u64, from = f64::from_bits)] f64);

#[derive(Ranked)]
struct QuotedProxy(#[ranked(via = "u32")] char);

const THREE: usize = 3;

#[derive(Ranked)]
struct LenOfANumber(#[ranked(len = THREE)] String);

#[derive(Ranked)]
struct RangeOfANumber(#[ranked(range = THREE)] usize);

#[derive(Ranked)]
struct BarePattern(#[ranked(with = "[a-z]")] String);

#[derive(Ranked)]
struct NoKind(#[ranked(with = THREE)] Vec<u8>);

fn main() {}
