//! Trees: against themselves at a tenth of the size, and against the naive model.

use super::bits::round_trips;
use crate::{Case, Contest, Target};
use hf_hered::{
    AllPermutations, FTuples, Functions, Hereditary, Nat, Ranking, RunLengths, Sets, TotalFTuples,
    Transformer,
};
use xtask::model::Kind;
use xtask::subject::{from_model, to_model};

pub const FAMILIES: [&str; 6] = ["hfs", "hff", "hff-ftuple", "hff-ftuple-total", "hff-rle", "hfp"];

pub fn round_trip(family: &str, rank: &Nat) -> Nat {
    fn over(transformer: impl Transformer, rank: &Nat) -> Nat {
        let family = Hereditary::new(transformer);
        family.rank(&family.unrank(rank).unwrap()).unwrap()
    }
    match family {
        "hfs" => over(Sets, rank),
        "hff" => over(Functions, rank),
        "hff-ftuple" => over(FTuples, rank),
        "hff-ftuple-total" => over(TotalFTuples, rank),
        "hff-rle" => over(RunLengths, rank),
        _ => over(AllPermutations, rank),
    }
}

pub fn cases() -> Vec<Case> {
    let ours = |family: &'static str, name, bits| {
        round_trips(name, bits, move |rank| round_trip(family, rank))
    };
    let growth = FAMILIES.map(|family| {
        Case::new(format!("{family}, round trip, 10^7 bits"), move || {
            let target = if family == "hfp" { Target::AnyCost } else { Target::Within(15.0) };
            Contest {
                ours: vec![(ours(family, Nat::BACKEND, 10_000_000), target)],
                theirs: vec![ours(family, "10^6 bits", 1_000_000)],
            }
        })
    });
    let naive = Case::new("hfs, round trip, 65,536 bits", move || {
        let kind = Kind::new("hfs");
        let model = move |rank: &Nat| {
            from_model(&kind.rank(&kind.unrank(&to_model(rank)).unwrap()).unwrap()).unwrap()
        };
        Contest {
            ours: vec![(ours("hfs", Nat::BACKEND, 65_536), Target::Faster(50.0))],
            theirs: vec![round_trips("the naive model", 65_536, model)],
        }
    });
    growth.into_iter().chain([naive]).collect()
}
