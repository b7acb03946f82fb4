mod geometry;
mod interrupt;
mod limits;
mod number;
mod problem;
mod section;
mod shapes;
