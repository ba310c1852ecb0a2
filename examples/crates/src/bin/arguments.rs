//! clap, with its derive: reads several command lines, some of them wrong.

use clap::{ArgAction, CommandFactory, Parser, Subcommand, ValueEnum};
use std::path::PathBuf;

/// Drives a lathe.
#[derive(Debug, Parser)]
#[command(name = "lathe", version)]
struct Arguments {
    /// Say more, and more again
    #[arg(short, long, action = ArgAction::Count)]
    verbose: u8,
    /// Turns a minute
    #[arg(long, default_value_t = 600, value_parser = clap::value_parser!(u16).range(50..=3000))]
    speed: u16,
    #[command(subcommand)]
    job: Job,
}

#[derive(Debug, Subcommand)]
enum Job {
    /// Cut a thread
    Thread {
        #[arg(value_enum)]
        hand: Hand,
        #[arg(short, long, value_delimiter = ',')]
        depths: Vec<f32>,
    },
    /// Follow a drawing
    Follow { drawing: PathBuf },
}

#[derive(Clone, Debug, ValueEnum)]
enum Hand {
    Left,
    Right,
}

fn main() {
    for line in ["-vv thread left -d 0.2,0.1", "--speed=90 follow a/b.dxf", "--speed 9 follow x", "thred", "thread up", "-V"] {
        match Arguments::try_parse_from(["lathe"].into_iter().chain(line.split(' '))) {
            Ok(arguments) => println!("{arguments:?}"),
            Err(error) => print!("{:?}: {error}", error.kind()),
        }
    }
    print!("{}", Arguments::command().render_help());
}
