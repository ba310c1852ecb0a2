fn mian() {} // { dg-error "E0601" "" { target *-*-* } 0 }
