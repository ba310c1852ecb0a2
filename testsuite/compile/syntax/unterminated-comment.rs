fn main() {}
/* outer /* inner */ // { dg-error {E0758} }
