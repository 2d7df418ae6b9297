//! A seeded fuzzer: no text may panic, overflow the stack or get an error without a sound place.

use std::ops::ControlFlow;

use fastrand::Rng;
use polyzeta::{Options, evaluate_with};

use crate::support::cases;

const PIECES: &str = "( ) [ ] { } , , + - * / ^ ** -> ; . e E i n pi φ 0 1 2 9 10^9 1e-30 1e300 0.5 -1 sqrt( exp( log( √ ² ⁻ \" “ − \
    \u{feff} \u{0} 𝜋 é In[1]:= *^ zeta( Li( lerch( hurwitz( MaxN->3 MaxK->1 MaxR->0 StartN->1 Method->DirectTail Method->CrudeSum \
    Method->EulerMaclaurin Method->IteratedIntegral Infinity True /0 ^0 ^-1 (1-1) (pi-pi) ^i ^(1/3) *10^-20 +10^12 \
    sum( H( H(n) H(m,2,-1) m > >= == ! sin( lindep([ closedform( ^n ^m /n /m (-1)^n +1/n -1/(n+1) *zeta(2) Catalan";

const WRITTEN: [&str; 5] = [
    "sum(n > m >= 1, (-1)^n/(n^2 (2m + 1)^3))",
    "sum(n >= 0, H(n, 2)^2/(n + 1)^2 - 1/2^n)",
    "zeta(2, 1) == zeta(3)",
    "lindep([zeta(2), pi^2, 1])",
    "log(zeta(3)/sqrt(Li(2, -1)))",
];

/// Evaluates for a bounded amount of work.
fn survives(input: &str) {
    let mut reports = 0;
    let budget = |_| {
        reports += 1;
        if reports < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
        evaluate_with(input, &Options::default(), budget)
    }));
    if let Err(error) = outcome.unwrap_or_else(|_| panic!("panicked on {input:?}")) {
        let inside = |span: polyzeta::Span| {
            span.start <= span.end && span.end <= input.encode_utf16().count()
        };
        assert!(!error.message.is_empty() && error.span.is_none_or(inside), "{input:?}: {error:?}");
    }
}

#[test]
fn mutated_calls() {
    let seeds: Vec<String> = ["values", "refusals", "far"]
        .into_iter()
        .flat_map(cases)
        .map(|case| case["call"].as_str().unwrap().into())
        .collect();
    let seeds = [seeds, WRITTEN.repeat(15).into_iter().map(String::from).collect()].concat();
    let pieces: Vec<_> = PIECES.split(' ').collect();
    let scale: u64 = std::env::var("POLYZETA_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    for seed in 0..6000 * scale {
        let mut rng = Rng::with_seed(seed);
        let mut text: Vec<char> = seeds[rng.usize(..seeds.len())].chars().collect();
        for _ in 0..rng.u8(1..4) {
            // Most edits fall at the end of an item, where they may still parse.
            let ends: Vec<_> = (0..text.len()).filter(|&at| ",}])".contains(text[at])).collect();
            let at = if ends.is_empty() || rng.u8(..3) == 0 {
                rng.usize(..=text.len())
            } else {
                ends[rng.usize(..ends.len())]
            };
            let removed = at.saturating_sub(rng.usize(..3).saturating_sub(1))..at;
            let piece = pieces[rng.usize(..pieces.len())];
            let comma = piece.contains("->").then_some(',');
            text.splice(removed, comma.into_iter().chain(piece.chars()));
        }
        let (input, start) = (text.into_iter().collect::<String>(), std::time::Instant::now());
        survives(&input);
        if start.elapsed().as_secs() >= 1 {
            eprintln!("slow: {input:?}");
        }
    }
}
