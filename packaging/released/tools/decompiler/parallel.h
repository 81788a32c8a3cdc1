namespace windlass::tools {

using windlass::for_each_in_parallel;

}  // namespace windlass::tools
