//! A server in a process of its own.

use crate::Result;
use std::fs;
use std::io::{BufRead, BufReader};
use std::net::SocketAddr;
use std::path::Path;
use std::process::{Child, Command, Stdio};

pub struct Process {
    pub address: SocketAddr,
    child: Child,
}

impl Process {
    pub fn start(kind: &str, folder: &Path) -> Result<Self> {
        let mut command = Command::new(std::env::current_exe()?);
        let mut child = command.arg(kind).arg(folder).stdout(Stdio::piped()).spawn()?;
        let mut line = String::new();
        BufReader::new(child.stdout.take().ok_or("no output")?).read_line(&mut line)?;
        Ok(Process { address: line.trim().parse()?, child })
    }

    fn number(&self, file: &str, label: &str) -> Result<f64> {
        let text = fs::read_to_string(format!("/proc/{}/{file}", self.child.id()))?;
        let after = text.split_once(label).and_then(|(_, rest)| rest.split_whitespace().next());
        Ok(after.ok_or("/proc has no such number")?.parse()?)
    }

    pub fn peak_megabytes(&self) -> Result<f64> {
        Ok(self.number("status", "VmHWM:")? * 1024.0 / 1e6)
    }

    /// Of its first thread.
    pub fn processor_seconds(&self) -> Result<f64> {
        Ok(self.number("schedstat", "")? / 1e9)
    }

    pub fn open_files(&self) -> Result<usize> {
        Ok(fs::read_dir(format!("/proc/{}/fd", self.child.id()))?.count())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
