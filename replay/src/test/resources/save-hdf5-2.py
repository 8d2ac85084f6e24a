"""Makes saved-hdf5-2.zip: the ramp of make-saved in the formats of HDF5 2.0. It needs h5py 3.16 on that library.

    python3 save-hdf5-2.py saved-hdf5-2.zip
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


# Each kind of chunk index.
for name, chunks, maxshape in [
    ('single', y.shape, None),
    ('fixed', (1, 2, 5), None),
    ('extensible', (1, 2, 5), (None, 3, 5)),
    ('tree', (1, 2, 5), (None, None, 5)),
]:
    with saved('v5_' + name) as file:
        file.create_dataset('y', data=y, chunks=chunks, maxshape=maxshape, compression='gzip', shuffle=True)
with saved('v5_contiguous') as file:
    file['y'] = y
with saved('v4_compound', ('v112', 'v114')) as file:
    file['y'] = y

for name, kind in [('f32', h5py.h5t.COMPLEX_IEEE_F32LE), ('f64_be', h5py.h5t.COMPLEX_IEEE_F64BE)]:
    with saved('complex_' + name, None) as file:
        dataset = h5py.h5d.create(file.id, b'y', kind, h5py.h5s.create_simple(y.shape))
        dataset.write(h5py.h5s.ALL, h5py.h5s.ALL, y, h5py.h5t.NATIVE_FLOAT_COMPLEX)
with saved('complex_named_chunked') as file:
    kind = h5py.h5t.COMPLEX_IEEE_F32LE.copy()
    kind.commit(file.id, b'sample')
    storing = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    storing.set_chunk((2, 3, 2))
    storing.set_deflate(4)
    dataset = h5py.h5d.create(file.id, b'y', kind, h5py.h5s.create_simple(y.shape), storing)
    dataset.write(h5py.h5s.ALL, h5py.h5s.ALL, y, h5py.h5t.NATIVE_FLOAT_COMPLEX)
archive.close()
