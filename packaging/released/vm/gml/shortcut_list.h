#define WINDLASS_GML_SHORTCUTS WINDLASS_GML_SUPERINSTRUCTIONS

namespace windlass::vm::gml {

using StepFacts = InstructionFacts;

inline void choose_shortcuts(Routine& routine, std::span<InstructionFacts> facts) {
  choose_superinstructions(routine, facts);
}

}  // namespace windlass::vm::gml
