namespace windlass::vm::gml {

using Step = RegisterInstruction;

inline std::vector<ListingLine> list_steps(const Host& host, const Routine& routine) {
  return list_instructions(host, routine);
}

}  // namespace windlass::vm::gml
