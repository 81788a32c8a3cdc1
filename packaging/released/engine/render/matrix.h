namespace windlass::engine {

using windlass::identity_matrix;
using windlass::look_at_matrix;
using windlass::Matrix;
using windlass::multiply;
using windlass::normalised;
using windlass::orthographic_matrix;
using windlass::perspective_matrix;
using windlass::rotation_matrix;
using windlass::scaling_matrix;
using windlass::transform;
using windlass::translation_matrix;
using windlass::Vector3;

}  // namespace windlass::engine
