//! Every `console` example in the README and docs/ is run, and must print what it shows.

use std::path::Path;
use std::process::Command;

use crate::support::repository_file;

/// Runs a line in a shell with the command on its PATH, and returns both streams.
fn shell(line: &str) -> String {
    let folder = Path::new(env!("CARGO_BIN_EXE_polyzeta")).parent().unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    let output = Command::new("sh")
        .args(["-c", &format!("{{ {line}; }} 2>&1")])
        .env("PATH", path)
        .output()
        .unwrap();
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn examples_print_what_the_manual_shows() {
    let docs = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs")).unwrap();
    let pages = docs.map(|entry| format!("docs/{}", entry.unwrap().file_name().display()));
    let mut count = 0;
    for page in pages
        .filter(|page| Path::new(page).extension().is_some_and(|ending| ending == "md"))
        .chain(["README.md".into()])
    {
        for block in repository_file(&page).split("```console").skip(1) {
            for example in block.split("\n```").next().unwrap().split("\n$ ").skip(1) {
                let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
                assert_eq!(shell(line).trim_end(), shown.trim_end(), "{page}: {line}");
                count += 1;
            }
        }
    }
    assert!(count > 20, "only {count} examples were found");
}
