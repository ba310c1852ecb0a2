//! Token streams, and their form in a message. They live in this process, since a macro handles every token many times.

use proc_macro::bridge::{DelimSpan, Group, Ident, LitKind, Literal, Punct, TokenTree};
use proc_macro::Delimiter;
use std::rc::Rc;

use crate::wire::{Incoming, Outgoing};

/// A position in the compiler's list of the spans of this expansion.
pub type Span = u32;
pub type Symbol = Rc<str>;
pub type Tree = TokenTree<Stream, Span, Symbol>;

#[derive(Clone)]
pub struct Entry {
    pub tree: Tree,
    /// What the compiler knows of the tree and a macro cannot see. It is lost, and zero, once the stream is taken apart.
    pub note: u32,
}

#[derive(Clone, Default)]
pub struct Stream(pub Rc<Vec<Entry>>);

impl Stream {
    pub fn push(&mut self, entry: Entry) {
        Rc::make_mut(&mut self.0).push(entry)
    }

    pub fn into_entries(self) -> Vec<Entry> {
        Rc::unwrap_or_clone(self.0)
    }
}

const GROUP: u32 = 0;
const PUNCTUATION: u32 = 1;
const IDENTIFIER: u32 = 2;
const LITERAL: u32 = 3;

impl Incoming {
    pub fn stream(&mut self) -> Stream {
        let mut stream = Stream::default();
        for _ in 0..self.number() {
            stream.push(Entry { note: self.number(), tree: self.tree() });
        }
        stream
    }

    fn tree(&mut self) -> Tree {
        match self.number() {
            GROUP => Tree::Group(Group {
                delimiter: match self.text() {
                    "(" => Delimiter::Parenthesis,
                    "[" => Delimiter::Bracket,
                    "{" => Delimiter::Brace,
                    _ => Delimiter::None,
                },
                stream: Some(self.stream()),
                span: DelimSpan { entire: self.number(), open: self.number(), close: self.number() },
            }),
            PUNCTUATION => Tree::Punct(Punct { ch: self.number() as u8, joint: self.flag(), span: self.number() }),
            IDENTIFIER => Tree::Ident(Ident { sym: self.text().into(), is_raw: self.flag(), span: self.number() }),
            _ => Tree::Literal(self.literal()),
        }
    }

    pub fn literal(&mut self) -> Literal<Span, Symbol> {
        let hashes = self.number() as u8;
        let kind = match self.text() {
            "b'" => LitKind::Byte,
            "'" => LitKind::Char,
            "\"" => LitKind::Str,
            "b\"" => LitKind::ByteStr,
            "c\"" => LitKind::CStr,
            "r\"" => LitKind::StrRaw(hashes),
            "br\"" => LitKind::ByteStrRaw(hashes),
            "cr\"" => LitKind::CStrRaw(hashes),
            "." => LitKind::Float,
            _ => LitKind::Integer,
        };
        let symbol = self.text().into();
        let suffix = self.text();
        Literal { kind, symbol, suffix: (!suffix.is_empty()).then(|| suffix.into()), span: self.number() }
    }
}

impl Outgoing {
    pub fn stream(mut self, stream: &Stream) -> Outgoing {
        self = self.number(stream.0.len() as u32);
        for Entry { note, tree } in stream.0.iter() {
            self = self.number(*note).tree(tree);
        }
        self
    }

    fn tree(self, tree: &Tree) -> Outgoing {
        match tree {
            Tree::Group(Group { delimiter, stream, span }) => {
                let opener = match delimiter {
                    Delimiter::Parenthesis => "(",
                    Delimiter::Bracket => "[",
                    Delimiter::Brace => "{",
                    Delimiter::None => "",
                };
                self.number(GROUP).text(opener).stream(&stream.clone().unwrap_or_default()).number(span.entire)
            }
            Tree::Punct(Punct { ch, joint, span }) => {
                self.number(PUNCTUATION).number(*ch as u32).number(*joint as u32).number(*span)
            }
            Tree::Ident(Ident { sym, is_raw, span }) => {
                self.number(IDENTIFIER).text(sym).number(*is_raw as u32).number(*span)
            }
            Tree::Literal(literal) => self.number(LITERAL).literal(literal),
        }
    }

    fn literal(self, Literal { kind, symbol, suffix, span }: &Literal<Span, Symbol>) -> Outgoing {
        let (hashes, opener) = match *kind {
            LitKind::Byte => (0, "b'"),
            LitKind::Char => (0, "'"),
            LitKind::Str => (0, "\""),
            LitKind::ByteStr => (0, "b\""),
            LitKind::CStr => (0, "c\""),
            LitKind::StrRaw(hashes) => (hashes, "r\""),
            LitKind::ByteStrRaw(hashes) => (hashes, "br\""),
            LitKind::CStrRaw(hashes) => (hashes, "cr\""),
            LitKind::Float => (0, "."),
            LitKind::Integer | LitKind::ErrWithGuar => (0, ""),
        };
        self.number(hashes as u32).text(opener).text(symbol).text(suffix.as_deref().unwrap_or("")).number(*span)
    }
}
