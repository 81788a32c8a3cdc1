namespace windlass::engine {

using formats::Clip;
using formats::open_clip;
using formats::SharedClip;

}  // namespace windlass::engine
