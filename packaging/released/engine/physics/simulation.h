namespace windlass::engine {

using Body = RigidBody;

}  // namespace windlass::engine
