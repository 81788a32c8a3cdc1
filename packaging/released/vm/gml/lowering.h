namespace windlass::vm::gml {

using StepFacts = InstructionFacts;

}  // namespace windlass::vm::gml
