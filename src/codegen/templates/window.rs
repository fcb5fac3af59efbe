/// `FINDER` as a type of its own, so that its vector loop is compiled with the values in it.
pub struct Window;

impl vector::Kernel for Window {
    #[inline(always)]
    fn run<V: vector::Vector>(&self, cpu: V, text: &[u8], at: usize) -> Option<usize> {
        vector::Kernel::run(&FINDER, cpu, text, at)
    }
}

impl prefilter::Finder for Window {
    #[inline(always)]
    fn find(&self, text: &[u8], at: usize) -> Option<usize> {
        cpu::run(self, text, at)
    }
}
