//! indexmap, smallvec and itertools: an index of the words of a text.

use indexmap::{indexset, IndexMap};
use itertools::{iproduct, izip, EitherOrBoth, Itertools};
use smallvec::{smallvec, SmallVec};

const TEXT: &str = "the lathe turns the bar and the tool cuts the bar and the swarf falls";

fn main() {
    let mut index: IndexMap<&str, SmallVec<[usize; 2]>> = IndexMap::new();
    for (position, word) in TEXT.split(' ').enumerate() {
        index.entry(word).or_default().push(position);
    }
    println!("{index:?}");
    println!("on the heap: {}", index.iter().filter(|(_, at)| at.spilled()).map(|(word, _)| word).join(", "));
    index.swap_remove("lathe");
    index.shift_remove("tool");
    index.sort_by(|a, at, b, other| other.len().cmp(&at.len()).then(a.cmp(b)));
    println!("{:?} {:?}", index.get_index(1), index.get_full("swarf"));
    println!("{:?}", &indexset! {3, 1, 4, 5} ^ &indexset! {9, 5, 3});

    let mut names: SmallVec<[String; 3]> = smallvec!["mill".into(), "drill".into()];
    names.insert_many(1, ["saw", "file"].map(String::from));
    names.retain(|name| name.len() > 3);
    names.shrink_to_fit();
    println!("{} {:?}", names.spilled(), names.drain(1..).collect_vec());

    for (length, words) in &TEXT.split(' ').unique().sorted_by_key(|word| word.len()).group_by(|word| word.len()) {
        println!("{length}: {}", words.format(" "));
    }
    println!("{:?}", TEXT.split(' ').tuple_windows::<(_, _)>().duplicates().collect_vec());
    println!("{:?}", (1..=4).combinations(3).chain((1..=3).permutations(2)).collect_vec());
    println!("{:?}", [vec![1, 5, 9], vec![2, 3], vec![4, 12]].into_iter().kmerge().dedup().minmax());
    println!("{}", iproduct!(0..3, "ab".chars()).format_with(" ", |(n, c), write| write(&format_args!("{c}{n}"))));
    println!("{:?}", izip!(1.., "xyz".chars(), [true, false]).collect_vec());
    println!("{:?}", (1..3).zip_longest(7..10).map(EitherOrBoth::or_default).collect_vec());
    println!("{:?}", (1..=7).chunks(3).into_iter().map(Iterator::sum::<i32>).collect_vec());
}
