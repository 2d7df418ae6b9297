//! The `polyzeta` command, run as a process.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

/// The exit status, standard output and standard error.
pub fn run(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_polyzeta"));
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn json(arguments: &[&str]) -> Value {
    serde_json::from_str(&run(&[&["--json"], arguments].concat(), b"").1).unwrap()
}

#[test]
fn exit_status_tells_result_from_refusal_from_bad_usage() {
    assert_eq!(
        run(&["zeta(2)"], b""),
        (0, "1.644934067 ± 1.6e-10 (certified, 10 digits)\n".into(), String::new())
    );
    for (arguments, status) in [
        (&["zeta(1)"][..], 1),
        (&["--digits", "1000000", "zeta(2)"], 1),
        (&["--digits", "x", "zeta(2)"], 2),
        (&["--method", "x", "zeta(2)"], 2),
        (&["--file", "no such file"], 2),
        (&["--digit", "zeta(2)"], 2),
        (&["--jsno"], 2),
        (&["-x"], 2),
        (&[], 2),
    ] {
        let (code, out, error) = run(arguments, b"");
        assert!(code == status && out.is_empty() && !error.is_empty(), "{arguments:?}");
    }
}

#[test]
fn a_formula_may_start_with_a_minus_sign() {
    assert_eq!(json(&["-zeta(2)", "-d", "3"])["re"], "-1.64");
}

#[test]
fn json_has_the_fields_of_the_contract() {
    let result = json(&["--digits", "12", "--method", "euler-maclaurin", "zeta(3, 1, 2)"]);
    assert_eq!(
        (&result["status"], &result["re"], &result["im"]),
        (&"certified".into(), &"0.0792213975652".into(), &"0".into())
    );
    assert_eq!((&result["digits"], &result["method"]), (&12.into(), &"euler-maclaurin".into()));
    assert!(result["radius"].is_string() && result["certificate"]["depth"] == 3);
    let error = &json(&["zeta(2, 0)"])["error"];
    assert_eq!(
        (&error["kind"], &error["level"], &error["span"]["start"]),
        (&"divergent".into(), &2.into(), &8.into())
    );
}

#[test]
fn flags_reach_the_engine() {
    let certificate = |flags: &str| {
        json(&[flags.split(' ').collect(), vec!["hurwitz(5/2, 1/3)"]].concat())["certificate"]
            .clone()
    };
    let fixed = certificate(
        "--start-n 90 --max-n 90 --start-r 21 --max-r 21 --start-k 7 --max-k 7 --guard-digits 50",
    );
    assert!(
        fixed["n"] == 90
            && fixed["r"] == 21
            && fixed["k"] == 7
            && fixed["workingPrecision"].as_u64() >= Some(60)
    );
    assert!(certificate("--safety-digits 50")["workingPrecision"].as_u64() >= Some(60));
    assert!(certificate("--return-certification-data=false").is_null());
    assert!(run(&["--return-certification-data", "zeta(2)"], b"").1.contains("SelectedMethod"));
}

#[test]
fn errors_underline_their_place() {
    let (_, _, error) = run(&["ζ(2,\n1/0)"], b"");
    assert_eq!(error, "error (invalid): This divides by zero.\n  ζ(2, 1/0)\n       ^^^\n");
}

#[test]
fn a_batch_gives_a_line_for_each_sum_however_it_was_saved() {
    let text = "ζ(2)\n\n# a note\nzeta(1)\n  \nLi(2, −1)";
    let (code, clean, error) = run(&[], text.as_bytes());
    let starts: Vec<_> = clean.lines().map(|line| &line[..7]).collect();
    assert_eq!((code, starts), (1, vec!["1.64493", "error (", "-0.8224"]));
    assert!(error.starts_with("line 4 "));

    let windows = format!("\u{feff}{}\r\n", text.replace('\n', "\r\n"));
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let saved = [
        windows.clone().into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
    ];
    let path = format!("{}/sums.txt", env!("CARGO_TARGET_TMPDIR"));
    for bytes in saved {
        std::fs::write(&path, &bytes).unwrap();
        assert_eq!(run(&["--file", &path], b""), (1, clean.clone(), error.clone()));
        assert_eq!(run(&["-"], &bytes).1, clean);
    }
    assert_eq!(
        run(&["--json"], b"zeta(2)\n\xff\nzeta(3)\n")
            .1
            .lines()
            .filter(|line| serde_json::from_str::<Value>(line).is_ok())
            .count(),
        3
    );
}
