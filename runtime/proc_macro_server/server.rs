//! What the library's `proc_macro` crate expects of a compiler. All that needs a lexer or a source file is passed on.

use proc_macro::bridge::{server, Diagnostic, ExpnGlobals, Literal};
use proc_macro::Level;
use std::ops::{Bound, Range};

use crate::stream::{Entry, Span, Stream, Symbol, Tree};
use crate::wire::{Incoming, Outgoing};

pub struct Compiler {
    pub globals: ExpnGlobals<Span>,
}

impl server::Types for Compiler {
    type FreeFunctions = ();
    type TokenStream = Stream;
    /// Its path.
    type SourceFile = String;
    type Span = Span;
    type Symbol = Symbol;
}

impl server::Server for Compiler {
    fn globals(&mut self) -> ExpnGlobals<Span> {
        self.globals.clone()
    }

    fn intern_symbol(text: &str) -> Symbol {
        text.into()
    }

    fn with_symbol_string(symbol: &Symbol, consume: impl FnOnce(&str)) {
        consume(symbol)
    }
}

impl server::FreeFunctions for Compiler {
    fn injected_env_var(&mut self, _name: &str) -> Option<String> {
        None
    }

    fn track_env_var(&mut self, name: &str, _value: Option<&str>) {
        Outgoing::new("track variable").text(name).ask();
    }

    fn track_path(&mut self, path: &str) {
        Outgoing::new("track file").text(path).ask();
    }

    fn literal_from_str(&mut self, text: &str) -> Result<Literal<Span, Symbol>, ()> {
        Ok(Outgoing::new("lex literal").text(text).ask().optional().ok_or(())?.literal())
    }

    fn emit_diagnostic(&mut self, Diagnostic { level, message, spans, children }: Diagnostic<Span>) {
        let mut question = Outgoing::new("report").number(matches!(level, Level::Error) as u32).text(&message);
        question = question.number(*spans.first().unwrap_or(&self.globals.call_site)).number(children.len() as u32);
        for child in &children {
            question = question.text(&child.message);
        }
        question.ask();
    }
}

impl server::TokenStream for Compiler {
    fn is_empty(&mut self, stream: &Stream) -> bool {
        stream.0.is_empty()
    }

    fn expand_expr(&mut self, _stream: &Stream) -> Result<Stream, ()> {
        panic!("Swarf does not support `TokenStream::expand_expr`")
    }

    fn from_str(&mut self, text: &str) -> Stream {
        let mut answer = Outgoing::new("lex").text(text).ask();
        assert!(answer.flag(), "{}", answer.text());
        answer.stream()
    }

    fn to_string(&mut self, stream: &Stream) -> String {
        Outgoing::new("show").stream(stream).ask().text().into()
    }

    fn from_token_tree(&mut self, tree: Tree) -> Stream {
        let mut stream = Stream::default();
        stream.push(Entry { tree, note: 0 });
        stream
    }

    fn concat_trees(&mut self, base: Option<Stream>, trees: Vec<Tree>) -> Stream {
        let mut stream = base.unwrap_or_default();
        for tree in trees {
            stream.push(Entry { tree, note: 0 });
        }
        stream
    }

    fn concat_streams(&mut self, base: Option<Stream>, others: Vec<Stream>) -> Stream {
        let mut stream = base.unwrap_or_default();
        for other in others {
            for entry in other.into_entries() {
                stream.push(entry);
            }
        }
        stream
    }

    fn into_trees(&mut self, stream: Stream) -> Vec<Tree> {
        let mut trees = Vec::with_capacity(stream.0.len());
        for entry in stream.into_entries() {
            trees.push(entry.tree);
        }
        trees
    }
}

impl server::SourceFile for Compiler {
    fn eq(&mut self, path: &String, other: &String) -> bool {
        path == other
    }

    fn path(&mut self, path: &String) -> String {
        path.clone()
    }

    fn is_real(&mut self, path: &String) -> bool {
        !path.starts_with('<')
    }
}

fn ask_of(span: Span, question: &str) -> Incoming {
    Outgoing::new(question).number(span).ask()
}

impl server::Span for Compiler {
    fn debug(&mut self, span: Span) -> String {
        ask_of(span, "describe").text().into()
    }

    fn source_file(&mut self, span: Span) -> String {
        ask_of(span, "file").text().into()
    }

    fn parent(&mut self, span: Span) -> Option<Span> {
        Some(ask_of(span, "call").optional()?.number())
    }

    fn source(&mut self, span: Span) -> Span {
        ask_of(span, "outermost call").number()
    }

    fn byte_range(&mut self, span: Span) -> Range<usize> {
        let mut answer = ask_of(span, "bytes");
        answer.number() as usize..answer.number() as usize
    }

    fn start(&mut self, span: Span) -> Span {
        ask_of(span, "start").number()
    }

    fn end(&mut self, span: Span) -> Span {
        ask_of(span, "end").number()
    }

    fn line(&mut self, span: Span) -> usize {
        ask_of(span, "line").number() as usize
    }

    fn column(&mut self, span: Span) -> usize {
        ask_of(span, "column").number() as usize
    }

    fn join(&mut self, span: Span, other: Span) -> Option<Span> {
        Some(Outgoing::new("join").number(span).number(other).ask().optional()?.number())
    }

    fn subspan(&mut self, span: Span, start: Bound<usize>, end: Bound<usize>) -> Option<Span> {
        let length = self.byte_range(span).len();
        let start = match start {
            Bound::Included(start) => start,
            Bound::Excluded(start) => start.checked_add(1)?,
            Bound::Unbounded => 0,
        };
        let end = match end {
            Bound::Included(end) => end.checked_add(1)?,
            Bound::Excluded(end) => end,
            Bound::Unbounded => length,
        };
        (start < end && end <= length)
            .then(|| Outgoing::new("part").number(span).number(start as u32).number(end as u32).ask().number())
    }

    fn resolved_at(&mut self, span: Span, other: Span) -> Span {
        Outgoing::new("resolve at").number(span).number(other).ask().number()
    }

    fn source_text(&mut self, span: Span) -> Option<String> {
        Some(ask_of(span, "text").text().into())
    }

    fn save_span(&mut self, _span: Span) -> usize {
        panic!("Swarf does not support `proc_macro::quote_span`")
    }

    fn recover_proc_macro_span(&mut self, _id: usize) -> Span {
        panic!("Swarf does not support `proc_macro::quote_span`")
    }
}

impl server::Symbol for Compiler {
    fn normalize_and_validate_ident(&mut self, text: &str) -> Result<Symbol, ()> {
        Ok(Outgoing::new("identifier").text(text).ask().optional().ok_or(())?.text().into())
    }
}
