//! Command-line options for the `test` crate: `-q`, `-Zvalue`, `-Z value`, `--name`, `--name=value`, `--name value`.
//!
//! Short flags may share one dash, and `--` ends the options.

use std::fmt;

struct Declaration {
    short: String,
    long: String,
    description: String,
    /// What the usage text calls the value. A flag has none.
    value: Option<String>,
    repeats: bool,
}

impl Declaration {
    fn name(&self) -> String {
        if self.long.is_empty() { &self.short } else { &self.long }.clone()
    }

    /// `-q, --quiet` or `    --skip FILTER`.
    fn synopsis(&self) -> String {
        let names = match (self.short.as_str(), self.long.as_str()) {
            ("", long) => format!("    --{long}"),
            (short, "") => format!("-{short}"),
            (short, long) => format!("-{short}, --{long}"),
        };
        format!("    {names} {}", self.value.as_deref().unwrap_or_default())
    }
}

#[derive(Default)]
pub struct Options {
    declarations: Vec<Declaration>,
}

/// One use of an option.
struct Occurrence {
    short: String,
    long: String,
    value: Option<String>,
}

#[derive(Default)]
pub struct Matches {
    occurrences: Vec<Occurrence>,
    /// The arguments that are not options.
    pub free: Vec<String>,
}

#[derive(Debug, PartialEq)]
pub enum Fail {
    Unknown(String),
    MissingValue(String),
    UnwantedValue(String),
    Repeated(String),
}

impl fmt::Display for Fail {
    fn fmt(&self, output: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Fail::Unknown(name) => write!(output, "there is no option '{name}'"),
            Fail::MissingValue(name) => write!(output, "the option '{name}' needs a value"),
            Fail::UnwantedValue(name) => write!(output, "the option '{name}' takes no value"),
            Fail::Repeated(name) => write!(output, "the option '{name}' may be given only once"),
        }
    }
}

impl Options {
    pub fn new() -> Options {
        Options::default()
    }

    fn declare(&mut self, short: &str, long: &str, description: &str, value: Option<&str>, repeats: bool) -> &mut Self {
        let (short, long, description) = (short.to_owned(), long.to_owned(), description.to_owned());
        self.declarations.push(Declaration { short, long, description, value: value.map(str::to_owned), repeats });
        self
    }

    pub fn optflag(&mut self, short: &str, long: &str, description: &str) -> &mut Self {
        self.declare(short, long, description, None, false)
    }

    pub fn optopt(&mut self, short: &str, long: &str, description: &str, value: &str) -> &mut Self {
        self.declare(short, long, description, Some(value), false)
    }

    pub fn optmulti(&mut self, short: &str, long: &str, description: &str, value: &str) -> &mut Self {
        self.declare(short, long, description, Some(value), true)
    }

    fn find(&self, name: &str, name_of: fn(&Declaration) -> &str) -> Result<&Declaration, Fail> {
        let found = self.declarations.iter().find(|option| !name.is_empty() && name_of(option) == name);
        found.ok_or_else(|| Fail::Unknown(name.to_owned()))
    }

    pub fn parse(&self, arguments: &[String]) -> Result<Matches, Fail> {
        let mut matches = Matches::default();
        let mut arguments = arguments.iter();
        while let Some(argument) = arguments.next() {
            if argument == "--" {
                matches.free.extend(arguments.by_ref().cloned());
            } else if let Some(text) = argument.strip_prefix("--") {
                let (name, value) = text.split_once('=').map_or((text, None), |(name, value)| (name, Some(value)));
                matches.record(self.find(name, |option| &option.long)?, value, &mut arguments)?;
            } else if let Some(mut letters) = argument.strip_prefix('-').filter(|letters| !letters.is_empty()) {
                while let Some(letter) = letters.chars().next() {
                    let (name, rest) = letters.split_at(letter.len_utf8());
                    let option = self.find(name, |option| &option.short)?;
                    let value = (option.value.is_some() && !rest.is_empty()).then_some(rest);
                    matches.record(option, value, &mut arguments)?;
                    letters = if value.is_some() { "" } else { rest };
                }
            } else {
                matches.free.push(argument.clone());
            }
        }
        Ok(matches)
    }

    pub fn usage(&self, heading: &str) -> String {
        let mut text = format!("{heading}\n\nOptions:\n");
        for option in &self.declarations {
            text += option.synopsis().trim_end();
            for line in option.description.lines() {
                text += "\n            ";
                text += line.trim();
            }
            text.push('\n');
        }
        text
    }
}

impl Matches {
    /// Notes one use of `option`, whose value is `attached` to it or else is the next argument.
    fn record(
        &mut self,
        option: &Declaration,
        attached: Option<&str>,
        arguments: &mut std::slice::Iter<'_, String>,
    ) -> Result<(), Fail> {
        if !option.repeats && self.opt_present(&option.name()) {
            return Err(Fail::Repeated(option.name()));
        }
        let value = match (&option.value, attached) {
            (None, None) => None,
            (None, Some(_)) => return Err(Fail::UnwantedValue(option.name())),
            (Some(_), Some(value)) => Some(value.to_owned()),
            (Some(_), None) => Some(arguments.next().ok_or_else(|| Fail::MissingValue(option.name()))?.clone()),
        };
        self.occurrences.push(Occurrence { short: option.short.clone(), long: option.long.clone(), value });
        Ok(())
    }

    fn named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Occurrence> {
        self.occurrences.iter().filter(move |occurrence| occurrence.short == name || occurrence.long == name)
    }

    pub fn opt_present(&self, name: &str) -> bool {
        self.named(name).next().is_some()
    }

    pub fn opt_str(&self, name: &str) -> Option<String> {
        self.named(name).next()?.value.clone()
    }

    pub fn opt_strs(&self, name: &str) -> Vec<String> {
        self.named(name).filter_map(|occurrence| occurrence.value.clone()).collect()
    }
}
