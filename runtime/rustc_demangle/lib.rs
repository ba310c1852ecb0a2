//! Turns symbols in the legacy mangling back into paths, for `std`'s backtraces.
//!
//! `_ZN3std2rt10lang_start17h0123456789abcdefE` is shown as `std::rt::lang_start::h0123456789abcdef`, and without
//! the final hash under `{:#}`.

#![no_std]

use core::fmt::{self, Write};

pub struct Demangle<'a> {
    symbol: &'a str,
    /// The length-prefixed segments between `_ZN` and `E`.
    segments: &'a str,
    /// What a compiler appended to name a copy, such as `.constprop.0`.
    suffix: &'a str,
}

#[derive(Clone, Debug)]
pub struct TryDemangleError;

pub fn try_demangle(symbol: &str) -> Result<Demangle<'_>, TryDemangleError> {
    let body = symbol.strip_prefix("_ZN").ok_or(TryDemangleError)?;
    let mut rest = body;
    while let Some((_, after)) = split_segment(rest) {
        rest = after;
    }
    match rest.strip_prefix('E') {
        Some(suffix) if suffix.is_empty() || suffix.starts_with('.') => {
            Ok(Demangle { symbol, segments: &body[..body.len() - rest.len()], suffix })
        }
        _ => Err(TryDemangleError),
    }
}

impl<'a> Demangle<'a> {
    /// The symbol as it was given.
    pub fn as_str(&self) -> &'a str {
        self.symbol
    }
}

/// Splits `3foo…` into `foo` and `…`.
fn split_segment(text: &str) -> Option<(&str, &str)> {
    let (length, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    rest.split_at_checked(length.parse().ok()?)
}

fn is_hash(segment: &str) -> bool {
    segment.len() == 17 && segment.starts_with('h') && segment.bytes().skip(1).all(|byte| byte.is_ascii_hexdigit())
}

/// The character that `$name$` stands for.
fn escaped_character(name: &str) -> Option<char> {
    Some(match name {
        "LT" => '<',
        "GT" => '>',
        "LP" => '(',
        "RP" => ')',
        "RF" => '&',
        "BP" => '*',
        "SP" => '@',
        "C" => ',',
        _ => char::from_u32(u32::from_str_radix(name.strip_prefix('u')?, 16).ok()?)?,
    })
}

/// Splits `$LT$…` into `<` and `…`.
fn split_escape(text: &str) -> Option<(char, &str)> {
    let (name, rest) = text.strip_prefix('$')?.split_once('$')?;
    Some((escaped_character(name)?, rest))
}

fn write_segment(segment: &str, output: &mut fmt::Formatter<'_>) -> fmt::Result {
    // A segment may not start with `$`, so an underscore was put before it.
    let mut rest = if segment.starts_with("_$") { &segment[1..] } else { segment };
    while let Some(first) = rest.chars().next() {
        if let Some(after) = rest.strip_prefix("..") {
            output.write_str("::")?;
            rest = after;
        } else {
            let (character, after) = split_escape(rest).unwrap_or((first, &rest[first.len_utf8()..]));
            output.write_char(character)?;
            rest = after;
        }
    }
    Ok(())
}

impl fmt::Display for Demangle<'_> {
    fn fmt(&self, output: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.segments;
        let mut separator = "";
        while let Some((segment, after)) = split_segment(rest) {
            if !(output.alternate() && after.is_empty() && is_hash(segment)) {
                output.write_str(separator)?;
                write_segment(segment, output)?;
            }
            (rest, separator) = (after, "::");
        }
        output.write_str(self.suffix)
    }
}

impl fmt::Debug for Demangle<'_> {
    fn fmt(&self, output: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, output)
    }
}
