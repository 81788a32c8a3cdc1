namespace windlass::vm::gml::operations {

template <Op op, Input input>
bool read_quickly(const Cursor& in, const RegisterInstruction* step, double accumulator,
                  double& result) {
  return read_number_variable<op, input>(in, step, accumulator, result);
}

}  // namespace windlass::vm::gml::operations
