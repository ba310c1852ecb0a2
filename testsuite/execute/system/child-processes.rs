// An emulator cannot start the target's programs from inside one.
// { dg-require-effective-target native }
// { dg-options "--edition 2021" }
use std::io::{self, ErrorKind, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, ExitCode, Stdio};
use std::{env, thread, time::Duration};

fn child(role: &str) -> Command {
    let mut command = Command::new(env::current_exe().unwrap());
    command.arg(role).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn main() -> io::Result<ExitCode> {
    match env::args().nth(1).as_deref() {
        Some("shout") => {
            print!("{}{}", io::read_to_string(io::stdin())?.to_uppercase(), env::var("SUFFIX").unwrap());
            return Ok(ExitCode::from(3));
        }
        Some("panic") => panic!("in the child"),
        Some(_) => thread::sleep(Duration::from_secs(60)),
        None => {}
    }

    let mut shouter = child("shout").env("SUFFIX", "!").spawn()?;
    shouter.stdin.take().unwrap().write_all(b"hello")?;
    let output = shouter.wait_with_output()?;
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(3), &b"HELLO!"[..]));
    assert_eq!(child("panic").output()?.status.code(), Some(101));

    let mut sleeper = child("sleep").spawn()?;
    sleeper.kill()?;
    assert_eq!(sleeper.wait()?.signal(), Some(9));
    // Its own PATH keeps this from `posix_spawn`, which under valgrind cannot report a missing program.
    let missing = Command::new("no-such-program").env("PATH", "/no/such/folder").status();
    assert_eq!(missing.unwrap_err().kind(), ErrorKind::NotFound);
    Ok(ExitCode::SUCCESS)
}
