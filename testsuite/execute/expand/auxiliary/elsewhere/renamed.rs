pub mod sibling;
