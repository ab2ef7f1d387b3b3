//! A real ntfy server on loopback, with its files in a throwaway folder.

use std::fs;
use std::net::{TcpListener, TcpStream};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use tempfile::TempDir;

use crate::world::*;

pub struct Ntfy {
    pub url: String,
    address: String,
    folder: TempDir,
    running: Option<Child>,
}

pub fn free_address() -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.local_addr().unwrap().to_string()
}

impl Ntfy {
    /// `config` is more lines for its `server.yml`.
    pub fn start(config: &str) -> Ntfy {
        let address = free_address();
        let mut ntfy = Ntfy {
            url: format!("http://{address}"),
            address,
            folder: TempDir::new().unwrap(),
            running: None,
        };
        let own = format!(
            "listen-http: {}\ncache-file: cache.db\nvisitor-request-limit-exempt-hosts: 127.0.0.1\n",
            ntfy.address
        );
        fs::write(ntfy.folder.path().join("server.yml"), own + config).unwrap();
        ntfy.resume();
        ntfy
    }

    fn command(&self, args: &[&str]) -> Command {
        let Some(program) = std::env::var_os("NTFY").map(PathBuf::from) else {
            panic!("set NTFY to the program that tests/phone/fetch-ntfy.sh unpacks");
        };
        let mut command = Command::new(program.canonicalize().unwrap());
        command.args(args).current_dir(&self.folder).env_clear();
        command.env("NTFY_CONFIG_FILE", "server.yml");
        command.env("NTFY_PASSWORD", "not used");
        command
    }

    pub fn resume(&mut self) {
        let mut serve = self.command(&["serve"]);
        let server = self
            .running
            .insert(serve.stderr(Stdio::null()).spawn().unwrap());
        eventually(|| {
            assert_eq!(server.try_wait().unwrap(), None, "ntfy did not start");
            TcpStream::connect(&self.address).ok()
        });
    }

    pub fn stop(&mut self) {
        if let Some(mut server) = self.running.take() {
            server.kill().unwrap();
            server.wait().unwrap();
        }
    }

    /// Makes an account with these rights, and returns its token.
    pub fn account(&self, name: &str, rights: &[(&str, &str)]) -> String {
        let run = |args: &[&str]| finish(start(&mut self.command(args), "")).ok();
        run(&["user", "add", name]);
        for (topics, right) in rights {
            run(&["access", name, topics, right]);
        }
        let made = run(&["token", "add", name]);
        let printed = made.out + &made.err;
        let token = printed.split(' ').find(|word| word.starts_with("tk_"));
        token.unwrap().to_owned()
    }
}

impl Drop for Ntfy {
    fn drop(&mut self) {
        self.stop();
    }
}
