"""Makes saved-hdf5.zip: the ramp of make-saved in HDF5's rarer structures, and files just past each limit.

    python3 save-hdf5.py saved-hdf5.zip
"""
import contextlib, io, sys, zipfile
import h5py, numpy as np

y = ((np.arange(120, dtype='f4') - 127) / 128).view('c8').reshape(4, 3, 5)
archive = zipfile.ZipFile(sys.argv[1], 'w', zipfile.ZIP_DEFLATED)


@contextlib.contextmanager
def saved(name, libver='latest'):
    content = io.BytesIO()
    with h5py.File(content, 'w', libver=libver) as file:
        yield file
    archive.writestr(name + '.h5', content.getvalue())


# Room to grow spreads a few chunks over the whole of an index.
for name, maxshape, compression in [
    ('extensible_gaps', (None, 90, 5), None),
    ('extensible_pages', (None, 100_000, 5), 'gzip'),
    ('fixed_pages', (4, 3000, 5), 'gzip'),
]:
    with saved(name) as file:
        file.create_dataset('y', data=y, chunks=(1, 1, 5), maxshape=maxshape, compression=compression)
for libver in 'earliest', 'latest':
    with saved('named_type_' + libver, libver) as file:
        file['sample'] = y.dtype
        file.create_dataset('y', data=y, dtype=file['sample'])
    with saved('attributes_' + libver, libver) as file:
        file['y'] = y
        file['y'].attrs.update(unset=h5py.Empty('f'), origin=file.ref, blob=np.void(b'ab'), tags=['a', 'b'])
with saved('long_group') as file:
    for n in range(300):
        file['%d%s' % (n, '_' * 2000)] = h5py.SoftLink('/y')
    file['y'] = y
for depth in 16, 17:
    with saved('depth_%d' % depth) as file:
        file['g/' * depth + 'y'] = y

with saved('many_members', 'earliest') as file:
    file['y'] = y
    for n in range(10_000):
        file[str(n)] = file['y']
with saved('many_chunks') as file:
    file.create_dataset('y', (2**20 + 1, 3, 5), 'c8', chunks=(1, 3, 5))
with saved('large_chunk') as file:
    shape = (2**28 // 120 + 1, 3, 5)
    file.create_dataset('y', shape, 'c8', chunks=shape)
archive.close()
