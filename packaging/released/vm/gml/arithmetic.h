namespace windlass::vm::gml {

using Step = RegisterInstruction;

}  // namespace windlass::vm::gml
