//! Runs the `scorpion` command, on loopback.

mod browse;
mod convert;
mod get;
mod serve;
#[cfg(unix)]
mod serve_changes;
mod tls;
#[cfg(unix)]
mod visitor;

use smallweb_cli::testing::run;
use std::process::Command;

fn scorpion(subcommand: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_scorpion"));
    command.arg(subcommand);
    command
}

#[test]
fn it_has_a_version_and_completions() {
    let version = format!("scorpion {}\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(run(&mut scorpion("--version"), "").out, version);
    assert!(run(scorpion("completions").arg("bash"), "").out.contains("--keep-cert"));
    let ran = run(scorpion("browse").args(["scorpion://127.0.0.1/", "-o", "page"]), "");
    assert!(ran.code == Some(2) && ran.err.contains("scorpion get"), "{ran:?}");
}
