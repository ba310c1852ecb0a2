//! Messages to and from the compiler. Each is its length and then its fields. A number takes four bytes, the lowest
//! first, and a text is its length and its UTF-8.

use std::fs::File;
use std::io::{Read, Write};
use std::mem::ManuallyDrop;
use std::os::fd::FromRawFd;

/// Standard output and error stay the macros' own.
const FROM_COMPILER: i32 = 3;
const TO_COMPILER: i32 = 4;

fn pipe(descriptor: i32) -> ManuallyDrop<File> {
    // SAFETY: the compiler has opened it, and it is never closed.
    ManuallyDrop::new(unsafe { File::from_raw_fd(descriptor) })
}

pub struct Incoming {
    bytes: Vec<u8>,
    position: usize,
}

impl Incoming {
    /// `None` once the compiler has hung up.
    pub fn receive() -> Option<Incoming> {
        let mut length = [0; 4];
        pipe(FROM_COMPILER).read_exact(&mut length).ok()?;
        let mut bytes = vec![0; u32::from_le_bytes(length) as usize];
        pipe(FROM_COMPILER).read_exact(&mut bytes).ok()?;
        Some(Incoming { bytes, position: 0 })
    }

    fn take(&mut self, length: usize) -> &[u8] {
        self.position += length;
        &self.bytes[self.position - length..self.position]
    }

    pub fn number(&mut self) -> u32 {
        let bytes = self.take(4);
        u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]])
    }

    pub fn flag(&mut self) -> bool {
        self.number() != 0
    }

    pub fn text(&mut self) -> &str {
        let length = self.number() as usize;
        std::str::from_utf8(self.take(length)).expect("the compiler sends UTF-8")
    }

    /// The answer to a question that may have none starts with a flag.
    pub fn optional(mut self) -> Option<Incoming> {
        self.flag().then_some(self)
    }
}

pub struct Outgoing(Vec<u8>);

impl Outgoing {
    /// The first field names the question or the outcome.
    pub fn new(subject: &str) -> Outgoing {
        Outgoing(vec![0; 4]).text(subject)
    }

    pub fn number(mut self, number: u32) -> Outgoing {
        self.0.extend_from_slice(&number.to_le_bytes());
        self
    }

    pub fn text(mut self, text: &str) -> Outgoing {
        self = self.number(text.len() as u32);
        self.0.extend_from_slice(text.as_bytes());
        self
    }

    pub fn send(mut self) {
        let length = self.0.len() as u32 - 4;
        self.0[..4].copy_from_slice(&length.to_le_bytes());
        // A compiler that has hung up wants no more.
        let _ = pipe(TO_COMPILER).write_all(&self.0);
    }

    pub fn ask(self) -> Incoming {
        self.send();
        Incoming::receive().unwrap_or_else(|| std::process::exit(1))
    }
}
