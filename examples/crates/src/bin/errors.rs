//! anyhow and thiserror: errors with causes, from reading settings.

use anyhow::{bail, ensure, Context, Result};
use std::num::ParseIntError;

#[derive(Debug, thiserror::Error)]
enum SettingError {
    #[error("line {line} has no `=` in {text:?}")]
    Malformed { line: usize, text: String },
    #[error("the value is not a number")]
    NotANumber(#[from] ParseIntError),
    #[error("{0} is over the limit of {}", u8::MAX)]
    TooLarge(u32),
    #[error(transparent)]
    Other(anyhow::Error),
}

fn value_of(line: usize, text: &str) -> Result<u32, SettingError> {
    let (name, value) = text.split_once('=').ok_or_else(|| SettingError::Malformed { line, text: text.into() })?;
    if name.is_empty() {
        return Err(SettingError::Other(anyhow::anyhow!("no name").context("a bad setting")));
    }
    match value.parse()? {
        value @ 256.. => Err(SettingError::TooLarge(value)),
        value => Ok(value),
    }
}

fn total(settings: &str) -> Result<u32> {
    let mut sum = 0;
    for (line, text) in settings.lines().enumerate() {
        sum += value_of(line, text).with_context(|| format!("cannot read setting {line}"))?;
    }
    ensure!(sum % 2 == 0);
    if sum == 0 {
        bail!("nothing is set in {settings:?}");
    }
    Ok(sum)
}

fn main() {
    for settings in ["a=1\nb=3", "a=1\nb", "a=x", "a=300", "=1", "a=3", ""] {
        match total(settings) {
            Ok(sum) => println!("{sum}"),
            Err(error) => {
                println!("{error:#}");
                println!("  {} causes; {:?}", error.chain().count(), error.downcast_ref::<SettingError>().map(|it| it.to_string()));
            }
        }
    }
}
