//! Runs `scorpion browse` on a pseudo-terminal, against scorpion-server on loopback.
#![cfg(unix)]

use crate::scorpion;
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{Winsize, tcsetwinsize};
use scorpion_doc::protocol::{Code, Reply};
use scorpion_doc::text::RichText;
use scorpion_doc::{Block, Document, FileType, LinkKind};
use scorpion_server::{Certificate, Request, Response, Server};
use smallweb_cli::testing::{Served, run};
use std::fs::{self, File};
use std::io::{Read, Write};
use std::net::SocketAddr;
use std::process::{Child, Command};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

const ESCAPES: &str = "\x1B[2J\x1B]0;title\x07\x1Bc\u{9B}2J";

const CATALOGUE: &str = "URI: file:///nowhere\r\nNAME: Lure\r\nDATE: 02/01/2020 10:00:00\r\n\r\nURI: https://example.org/\r\n\
    NAME: Tide tables\r\nDATE: 02/01/2020 10:00:00\r\n";

/// A link, and 400 lines under 40 headings.
fn long_post() -> String {
    let line = |n| {
        format!(
            "{}Line {n}.\n",
            if n % 10 == 0 { format!("## Part {}\n", n / 10 + 1) } else { String::new() }
        )
    };
    (0..400).map(line).fold("=> ../fares Fares\n".into(), |post, line| post + &line)
}

async fn site(request: Request) -> Response {
    let login = request.url().authority().and_then(|it| it.userinfo()).map(|it| it.to_string());
    match (request.path(), request.input()) {
        ("/", _) => {
            let page = Document::builder()
                .paragraph("北の港から船が出ます。Boats leave on the hour, from the north pier.")
                .link("fares", "Fares")
                .link("find", "Find")
                .link_with(LinkKind::Input, "find", &[], "Which pier?")
                .link("pin", "Crew")
                .link("login", "Office")
                .link("rude", "Rude")
                .link("https://example.org/", "Web");
            Response::document(&page.build().unwrap())
        }
        ("/fares", _) => Response::text(format!("Two coins{ESCAPES}")),
        ("/find", None) => Response::input("Name a \u{202E}pier:"),
        ("/find", Some(pier)) => Response::text(format!("Found {pier}")),
        ("/pin", None) => Response::status(Code::new(11).unwrap(), Reply::Input { prompt: "PIN:" }),
        ("/pin", Some("open sesame")) => Response::text("Welcome aboard"),
        ("/login", _) if login.as_deref() == Some("ann:sesame%40sea") => {
            Response::text("Hello, Ann")
        }
        ("/login", _) => Response::error(Code::CREDENTIALS_REQUIRED, "Staff only"),
        ("/rude", _) => {
            let mut page =
                Document::builder().preformatted("", RichText::new().sgr("8;31").text("Red"));
            for kind in [0x10, 0x18, 0x1D, 0x2D] {
                page =
                    page.block(Block::new(kind, ESCAPES.as_bytes(), ESCAPES.as_bytes()).unwrap());
            }
            Response::bytes(FileType::DOCUMENT, page.build().unwrap().to_bytes())
        }
        ("/log/long", _) => {
            Response::bytes(FileType::parse("text/gemini;charset=utf-8").unwrap(), long_post())
        }
        ("/log/list", _) => {
            Response::bytes(FileType::parse(uri_catalogue::MEDIA_TYPE).unwrap(), CATALOGUE)
        }
        _ => Response::not_found(),
    }
}

fn serve() -> SocketAddr {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let listener = runtime.block_on(tokio::net::TcpListener::bind("127.0.0.1:0")).unwrap();
    let address = listener.local_addr().unwrap();
    let server = Server::new(site).certificate(&Certificate::self_signed(["localhost"]).unwrap());
    std::thread::spawn(move || runtime.block_on(server.serve(listener)));
    address
}

struct Screen {
    child: Child,
    keyboard: File,
    output: Receiver<Vec<u8>>,
    /// All that has been shown.
    shown: String,
    data_home: tempfile::TempDir,
}

impl Screen {
    fn open(url: &str) -> Self {
        let master = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        rustix::io::fcntl_setfd(&master, rustix::io::FdFlags::CLOEXEC).unwrap();
        grantpt(&master).and_then(|()| unlockpt(&master)).unwrap();
        let name = ptsname(&master, Vec::new()).unwrap().into_string().unwrap();
        let terminal = || File::options().read(true).write(true).open(&name).unwrap();
        let (mut command, data_home) = (scorpion("browse"), tempfile::tempdir().unwrap());
        command.stdin(terminal()).stdout(terminal()).stderr(terminal());
        let size = Winsize { ws_row: 32, ws_col: 30, ws_xpixel: 0, ws_ypixel: 0 };
        tcsetwinsize(terminal(), size).unwrap();
        command.env_clear().env("TERM", "xterm").env("XDG_DATA_HOME", data_home.path());
        let child = command.arg(url).spawn().unwrap();
        let (keyboard, (sender, output)) = (File::from(master), channel());
        let (mut display, mut buffer) = (keyboard.try_clone().unwrap(), [0; 4096]);
        std::thread::spawn(move || {
            while let Ok(len @ 1..) = display.read(&mut buffer) {
                let _ = sender.send(buffer[..len].to_vec());
            }
        });
        let mut screen = Screen { child, keyboard, output, shown: String::new(), data_home };
        screen.press("", "\n> ");
        screen
    }

    /// Types `keys`, and gives what is shown up to the next `prompt`.
    fn press(&mut self, keys: &str, prompt: &str) -> String {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        let mut bytes = Vec::new();
        while !bytes.ends_with(prompt.as_bytes()) {
            let more = self.output.recv_timeout(Duration::from_secs(20));
            bytes.extend(more.unwrap_or_else(|_| panic!("{}", bytes.escape_ascii())));
        }
        let text = String::from_utf8(bytes).unwrap().replace("\r\n", "\n");
        self.shown += &text;
        text
    }

    #[track_caller]
    fn expect(&mut self, line: &str, words: &str) {
        let text = self.press(&format!("{line}\n"), "\n> ");
        assert!(text.contains(words), "{text}");
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

#[test]
fn a_number_follows_a_link_and_b_goes_back() {
    let address = serve();
    let mut screen = Screen::open(&format!("scorpions://{address}/"));
    let top =
        "北の港から船が出ます。Boats\nleave on the hour, from the\nnorth pier.\n\n[1] Fares\n";
    assert!(screen.shown.contains(top) && screen.shown.contains("[1] fares\n"), "{}", screen.shown);
    screen.expect("b", "no page to go back to");
    screen.expect("1", "Two coins");
    screen.expect("1", "no link 1");
    screen.expect("b", top);
    screen.expect("r", top);
    screen.expect("0", "no link 0");
    screen.expect("7", "for another program");
    screen.expect(&format!("scorpion://{address}/none"), "status 51");
    screen.press("2\n", "pier: ");
    screen.expect("north & south", "north & south\n== ");
    screen.expect("b", top);
    screen.press("3\n", "asks: Which pier? ");
    screen.expect("港", "Found 港");
    screen.keyboard.write_all(b"q\n").unwrap();
    assert!(screen.child.wait().unwrap().success());
    let known = fs::read_to_string(screen.data_home.path().join("scorpion/known-hosts")).unwrap();
    assert!(known.contains(&format!("\n{address} sha256:")), "{known}");
}

#[test]
fn a_sensitive_answer_is_never_shown() {
    let mut screen = Screen::open(&format!("scorpion://{}/", serve()));
    screen.press("4\n", "(not encrypted) asks: PIN: ");
    screen.press("sesame\x03", "\n> ");
    screen.press("4\n", "PIN: ");
    screen.expect("sesame", "pin?***: status 51");
    screen.press("4\n", "PIN: ");
    screen.expect("open sesame", "pin?***\n\nWelcome aboard");
    // The echo is on again.
    screen.expect("b", "b\n== ");
    screen.press("5\n", "User name: ");
    screen.press("ann\n", "Password: ");
    screen.expect("sesame@sea", "Hello, Ann");
    assert!(!screen.shown.contains("sesame"), "{}", screen.shown);
}

#[test]
fn no_escape_code_but_a_colour_reaches_the_terminal() {
    let mut screen = Screen::open(&format!("scorpion://{}/", serve()));
    screen.expect("1", "Two coins\\u{1b}[2J");
    screen.expect("b", "Fares");
    screen.press("2\n", "pier: ");
    screen.expect("", "");
    screen.expect("6", "\x1B[31mRed\x1B[0m");
    screen.expect("1", "status 51");
    let rest = screen.shown.replace("\x1B[31mRed\x1B[0m", "");
    assert!(!rest.contains(|c: char| c.is_control() && c != '\n' || c == '\u{202E}'), "{rest:?}");
}

#[test]
fn a_changed_certificate_is_refused_with_the_command_that_accepts_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(".known");
    let served = Served::start(scorpion("serve"), folder.path());
    let mut get = scorpion("get");
    get.arg(format!("scorpions://{}/", served.address)).arg("--known-hosts").arg(&path);
    assert_eq!(run(&mut get, "").code, Some(0));
    let (known, old) = (fs::read_to_string(&path).unwrap(), "ab".repeat(32));
    fs::write(&path, known.replace(&served.fingerprint, &old)).unwrap();

    let ran = run(&mut get, "");
    let both = format!("{}, not {old}", served.fingerprint);
    assert!(
        ran.code == Some(1) && ran.err.contains(&both) && ran.err.contains("posing"),
        "{ran:?}"
    );
    let advised = ran.err.lines().last().unwrap();
    assert_eq!(run(Command::new("sh").args(["-c", advised]), "").code, Some(0), "{advised}");
    assert_eq!(fs::read_to_string(&path).unwrap(), known);
}

#[test]
fn a_long_post_comes_a_screen_at_a_time_and_keeps_its_place() {
    let mut screen = Screen::open(&format!("scorpion://{}/log/long", serve()));
    assert!(
        screen.shown.contains("[1] Fares") && screen.shown.contains("Enter for more"),
        "{}",
        screen.shown
    );
    let second = screen.press("\n", "\n> ");
    screen.expect("1", "Two coins");
    assert_eq!(screen.press("b\n", "\n> "), format!("b{second}"));
    screen.expect("p", "[1] Fares");
    let mut screens = vec![screen.shown[..screen.shown.find("\n> ").unwrap()].to_owned()];
    while screens.last().unwrap().contains("for more") {
        screens.push(screen.press("\n", "\n> "));
    }
    let rows = |text: &String| {
        text.trim_start().lines().map(|line| line.len().div_ceil(30).max(1)).sum::<usize>()
    };
    assert!(screens.iter().all(|text| rows(text) <= 32));
    assert!((0..400).all(|n| screens.concat().matches(&format!("Line {n}.")).count() == 1));
}

#[test]
fn the_table_of_contents_and_typed_addresses_lead_there() {
    let mut screen = Screen::open(&format!("scorpion://{}/log/long#part-3", serve()));
    assert!(
        screen.shown.contains("\n\n## Part 3\n") && !screen.shown.contains("Line 19."),
        "{}",
        screen.shown
    );
    screen.expect("t", "[t2]   Part 2\n");
    screen.expect("", "[t40]   Part 40\n");
    screen.expect("t37", "\n\n## Part 37\n");
    screen.expect("t41", "no heading 41");
    screen.expect("#part-12", "\n\n## Part 12\n");
    screen.expect("list", "[2] Tide tables");
    screen.expect("1", "for another program");
    screen.expect("../fares", "Two coins");
    screen.expect("t", "no headings");
    screen.expect("/log/long", "[1] Fares");
}

#[test]
fn a_file_or_folder_opens_without_a_server() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    fs::create_dir(at("the log")).unwrap();
    let home = Document::builder().link("the%20log", "Log").build().unwrap();
    fs::write(at("default.scorp"), home).unwrap();
    fs::write(at("fares.gmi"), "# Fares\n=> / Home").unwrap();
    fs::write(at("the log/a.md"), "See [the fares](/fares.gmi). %%private%%").unwrap();
    fs::write(at("the log/b.uric"), CATALOGUE).unwrap();
    fs::write(at("the log/c.txt"), ESCAPES).unwrap();

    let mut screen = Screen::open(&at(""));
    screen.expect("1", "[1] a.md\n[2] b.uric\n[3] c.txt\n");
    screen.expect("2", "[2] Tide tables");
    screen.expect("c.txt", "\\u{1b}[2J");
    screen.expect("lost", "No such file");
    screen.expect("a", "See the fares.\n");
    screen.expect("1", "# Fares");
    fs::write(at("fares.gmi"), "# New fares\n=> / Home").unwrap();
    screen.expect("r", "# New fares");
    screen.expect("1", "[1] Log");
    Screen::open(&at("the log/a.md")).expect("1", "# New fares");
    let ran = run(scorpion("browse").arg(at("lost")), "");
    assert!(ran.code == Some(1) && ran.err.contains("neither a URL nor a file"), "{ran:?}");
}
