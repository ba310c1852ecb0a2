import test from "ava";
import { dumpAfter } from "../../driver/testing.ts";

const dump = (pass, source) => dumpAfter(pass, source, "", "--crate-type=lib", "--edition=2021", "-O");
const isSplit = async (source) => /rounds%/.test(await dump("split-loops", source));

test("a loop that checks a second slice is split", async (t) => {
  t.true(await isSplit("pub fn add(y: &mut [u32], x: &[u32]) { for i in 0..x.len() { y[i] += x[i] } }"));
});

test("so is an inclusive loop over a row that it finds in memory", async (t) => {
  t.true(await isSplit("pub fn fill(g: &mut Vec<Vec<u32>>, n: usize) { for j in 1..=n { g[n][j] = 1 } }"));
});

test("a loop whose check repeats its test, or depends on the data, is left alone", async (t) => {
  t.false(await isSplit("pub fn clear(y: &mut [u32]) { for i in 0..y.len() { y[i] = 0 } }"));
  t.false(await isSplit("pub fn count(y: &mut [u32], x: &[usize]) { for &i in x { y[i] += 1 } }"));
});
