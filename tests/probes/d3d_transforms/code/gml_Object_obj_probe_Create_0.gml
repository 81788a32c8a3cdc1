// The transformations and projections of Studio 1.4.
