//! Measures scorpion-server on loopback: requests a second beside two peers, the memory of idle
//! connections, and the memory of a large download. Run it with `cargo run --release`, on Linux and
//! with `ulimit -n` above 10,100.
//!
//! Each server is a process of its own, so that its memory and processor time can be read from `/proc`.

mod memory;
mod process;
mod rate;
mod servers;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

fn main() -> Result<()> {
    if let [kind, folder] = &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        return servers::run(kind, folder.as_ref());
    }
    rate::report()?;
    memory::report()
}
