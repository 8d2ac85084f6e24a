function same_bits(link, observations, varargin)
  % After the link and the observations' MAT file come pairs of an algorithm and the MAT file that stcs replay wrote.
  y = load(observations).Y;
  for k = 1:2:numel(varargin)
    estimator = stcs.Estimator(link, varargin{k});
    assert(strncmp(estimator.kernel, 'simd', 4));
    result = estimator.estimate(y);
    expected = load(varargin{k + 1}).H;
    assert(class(result.channel), 'single');
    assert(isequal(result.channel, expected), 'the estimates of %s differ', varargin{k});
  end
end
