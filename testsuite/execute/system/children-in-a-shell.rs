// { dg-options "--edition 2021" }
use std::io::{self, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

fn shell(script: &str) -> Command {
    let mut command = Command::new("/bin/sh");
    command.args(["-c", script]).stdin(Stdio::piped()).stdout(Stdio::piped());
    command
}

fn main() -> io::Result<()> {
    let mut echo = shell("read line; echo $line$SUFFIX; exit 3").env("SUFFIX", "!").spawn()?;
    echo.stdin.take().unwrap().write_all(b"hello\n")?;
    let output = echo.wait_with_output()?;
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(3), &b"hello!\n"[..]));

    let mut waiter = shell("read line").spawn()?;
    waiter.kill()?;
    assert_eq!(waiter.wait()?.signal(), Some(9));
    Ok(())
}
