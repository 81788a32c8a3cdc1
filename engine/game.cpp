namespace windlass::engine {}
