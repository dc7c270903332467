//! Running the examples from tests.

use std::env::consts::EXE_SUFFIX;
use std::io::{BufRead, BufReader, Seek, Write};
use std::net::SocketAddr;
use std::path::Path;
use std::process::{Child, Command, Stdio};

/// The command for an example, which `cargo test` builds beside the test itself.
pub fn example(name: &str) -> Command {
    let test = std::env::current_exe().expect("a test knows its own path");
    let profile_dir = test.ancestors().nth(2).expect("a test lies in the target folder");
    let program = profile_dir.join("examples").join(format!("{name}{EXE_SUFFIX}"));
    // `cargo test` leaves the examples out when it is told which targets to test.
    if !program.exists() {
        let mut build = Command::new(env!("CARGO"));
        build.args(["build", "--quiet", "--example", name]);
        build.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
        build.args(profile_dir.ends_with("release").then_some("--release"));
        assert!(build.status().is_ok_and(|status| status.success()), "cannot build the examples");
    }
    Command::new(program)
}

/// The command for an example that runs under `ulimit` with these arguments.
#[cfg(unix)]
pub fn example_under(limit: &str, name: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", &format!("ulimit {limit} && exec \"$0\" \"$@\"")]);
    command.arg(example(name).get_program());
    command
}

/// The names in a folder, sorted.
pub fn names_in(folder: &Path) -> Vec<String> {
    let entries = std::fs::read_dir(folder).expect("the folder exists").flatten();
    let mut names: Vec<String> =
        entries.map(|it| it.file_name().to_string_lossy().into()).collect();
    names.sort();
    names
}

/// Starts `command` on an input that never comes, and sends it SIGINT once it has a draft in `folder`.
/// Gives the signal that it ended by.
#[cfg(unix)]
pub fn interrupt_draft(command: &mut Command, folder: &Path) -> Option<i32> {
    let mut child = command.stdin(Stdio::piped()).spawn().expect("the example has been built");
    let _open = child.stdin.take();
    let has_draft = (0..4000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(5));
        names_in(folder).iter().any(|name| name.ends_with(".part"))
    });
    let sent = Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status();
    let ended = child.wait().expect("it was started");
    assert!(has_draft && sent.is_ok_and(|sent| sent.success()));
    std::os::unix::process::ExitStatusExt::signal(&ended)
}

/// How an example ended.
#[derive(Debug)]
pub struct Ran {
    /// The exit code.
    pub code: Option<i32>,
    /// Standard output.
    pub out: String,
    /// Standard error.
    pub err: String,
}

/// Runs `command` to its end on `input`.
pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Ran {
    let mut file = tempfile::tempfile().expect("a temporary file");
    file.write_all(input.as_ref()).and_then(|()| file.rewind()).expect("a temporary file");
    let output = command.stdin(file).output().expect("`cargo test` has built the example");
    let text = |bytes| String::from_utf8(bytes).expect("the example writes UTF-8");
    Ran { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

/// A running `scorpion-serve`, which ends when this is dropped.
#[derive(Debug)]
pub struct Served {
    /// Where it listens.
    pub address: SocketAddr,
    /// The fingerprint of its certificate.
    pub fingerprint: String,
    child: Child,
}

impl Served {
    /// Has `command` serve `folder` on a free port.
    pub fn start(mut command: Command, folder: &Path) -> Self {
        command.args(["--port", "0"]).arg(folder).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn().expect("the example has been built");
        let out = BufReader::new(child.stdout.take().expect("it is piped"));
        let line = out.lines().map_while(Result::ok).nth(1).expect("the server prints two lines");
        let (address, fingerprint) = line.split_once("/ --pin ").expect("the second has the pin");
        let address = address.trim_start_matches("scorpions://").parse().expect("and the address");
        Served { address, fingerprint: fingerprint.into(), child }
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
