namespace windlass::engine {

using formats::ClipReader;
using formats::StereoFrame;

}  // namespace windlass::engine
