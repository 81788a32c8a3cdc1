namespace windlass::vm::gml {

inline bool return_with_duties(Frame& frame, RawValue::Bits result) {
  return return_with_cleanups(frame, result);
}

}  // namespace windlass::vm::gml
