fn main() {
<<<<<<< ours // { dg-error "merge conflict" }
    first();
}
